package io.odestream.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.config.AssetSetting;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class SettingsOptionsTest {
    @TempDir
    Path folder;

    @Command
    static final class Host {
        @Mixin
        SettingsOptions options = new SettingsOptions();
    }

    private static SettingsOptions parse(String... args) {
        return CommandLine.populateCommand(new Host(), args).options;
    }

    private static String sample(AssetSetting setting) {
        return switch (setting) {
            case INPUT_SHAPE -> "smooth";
            case METHOD -> "paper";
            case SOLVER -> "ipopt";
            case SCHEME -> "legendre";
            case ORDER -> "2";
            case BASELINE -> Path.of("../examples/tank.json").toAbsolutePath().toString();
            case BALANCE -> "a:a + b:a = 0";
            case SIGN -> "x:y=-";
            default ->
                switch (setting.label()) {
                    case "N", "TIME" -> "7";
                    case "SHARE", "P", "CV", "WEIGHT" -> "0.25";
                    default -> setting.label().replace("LO..HI", "0..1").replaceAll("=(N|SD)", "=3");
                };
        };
    }

    @ParameterizedTest
    @EnumSource(AssetSetting.class)
    void eachSettingActsAlikeAsAnOptionAndAsAKeyAndIsInTheManual(AssetSetting setting) throws IOException {
        String solver = setting == AssetSetting.SOLVER ? "structured" : "ipopt";
        Path file = Files.writeString(
                folder.resolve("c.yaml"),
                "{defaults: {solver: %s}, assets: [{match: a, %s: '%s'}]}"
                        .formatted(solver, setting.key(), sample(setting)));
        Settings fromOption =
                parse("--solver", solver, "--" + setting.key(), sample(setting)).settingsFor("a");

        assertThat(fromOption)
                .isEqualTo(parse("--config", file.toString()).settingsFor("a"))
                .isNotEqualTo(parse("--solver", solver).settingsFor("a"));
        assertThat(Path.of("../docs/configuration.md"))
                .content(StandardCharsets.UTF_8)
                .contains("`" + setting.key() + "`");
    }

    @Test
    void withoutOptionsTheSolversDefaultsHold() {
        assertThat(parse().settingsFor("a")).isEqualTo(Settings.builder().build());
    }

    @Test
    void optionsAreDefaultsForTheServiceAndTheLastWordForAFile() throws IOException {
        Path file = Files.writeString(
                folder.resolve("c.yaml"), "{defaults: {terms: trig}, assets: [{match: pump*, terms: sqrt}]}");
        SettingsOptions options =
                parse("--config", file.toString(), "--terms", "poly:2,exp(-a[1,2]/T)", "--terms", "log");

        assertThat(options.config((config, sections) -> {})
                        .settingsFor("pump-1")
                        .terms())
                .containsExactly("sqrt");
        assertThat(options.config((config, sections) -> {}).settingsFor("fan").terms())
                .containsExactly("poly:2", "exp(-a[1,2]/T)", "log");
        assertThat(options.settingsFor("pump-1").terms()).containsExactly("poly:2", "exp(-a[1,2]/T)", "log");
    }
}
