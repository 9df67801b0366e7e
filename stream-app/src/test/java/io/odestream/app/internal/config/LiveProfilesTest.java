package io.odestream.app.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveProfilesTest {
    @TempDir
    Path folder;

    private static LiveProfiles start(Path file) {
        SettingValues options = SettingValues.ofOptions(Map.of(AssetSetting.MIN_CHANGE, List.of("0.3")));
        Supplier<Config> loader = () -> Config.load(file, options, Map.of());
        return new LiveProfiles(file, loader.get(), loader);
    }

    @Test
    void anUnchangedFileGivesEqualSettingsAndSections() throws IOException {
        Files.copy(Path.of("../examples/tank.json"), folder.resolve("tank.json"));
        Path file = Files.writeString(folder.resolve("plant.yaml"), """
                defaults:
                  {baseline: tank.json, order: {level: 1}, noise: {level: 0.1}, sensor-range: {level: 0..}, horizon: 5,
                   library: {level: [poly:1]}, sign: {level: {inflow: +}}, balance: ["level:1 + level:inflow = 0"]}
                feeds: [{topic: a, hold: {valve: 1h}}]
                kafka: {linger.ms: 5}
                http: {advertised-url: "http://localhost:1"}
                """);
        LiveProfiles profiles = start(file);
        Settings before = profiles.settingsFor("tank");

        profiles.reload();

        assertThat(profiles.settingsFor("tank")).isNotSameAs(before).isEqualTo(before);
        assertThat(Config.load(file, SettingValues.NONE, Map.of())
                        .sectionsChangedIn(Config.load(file, SettingValues.NONE, Map.of())))
                .isEmpty();
    }

    @Test
    void newProfilesAreTakenUnderTheOptionsAndABadFileChangesNothing() throws IOException {
        Path file = Files.writeString(folder.resolve("plant.yaml"), "defaults: {inputs: [u]}");
        LiveProfiles profiles = start(file);

        Files.writeString(file, "assets: [{match: a, inputs: [w]}]");
        profiles.reload();
        Settings taken = profiles.settingsFor("a");

        assertThat(taken.inputs()).containsExactly("w");
        assertThat(taken.alerting().minChange()).isEqualTo(0.3);
        for (String bad : List.of("", "assets: [", "{defaults: {inputs: [v]}, service: {threads: 0}}")) {
            Files.writeString(file, bad);
            profiles.reload();
            assertThat(profiles.settingsFor("a")).isSameAs(taken);
        }
        Files.delete(file);
        profiles.reload();
        assertThat(profiles.settingsFor("a")).isSameAs(taken);
    }
}
