package io.odestream.app.internal.cli;

import io.odestream.app.internal.config.AssetSetting;
import io.odestream.app.internal.config.Config;
import io.odestream.app.internal.config.Sections;
import io.odestream.app.internal.config.SettingValues;
import io.odestream.solver.settings.Settings;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --config}, and an option for each {@link AssetSetting}. */
final class SettingsOptions {
    /** Puts these groups after a command's own options in the help. */
    private static final int FIRST_GROUP = 100;

    private final Map<AssetSetting, OptionSpec> options = new EnumMap<>(AssetSetting.class);

    @Option(names = "--config", paramLabel = "FILE", description = "A YAML file with settings and profiles of assets.")
    @Nullable
    Path file;

    @Spec(Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        int order = FIRST_GROUP;
        for (AssetSetting.HelpSection topic : AssetSetting.HelpSection.values()) {
            ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                    .heading("%n" + topic.heading() + ":%n")
                    .order(order++)
                    .validate(false);
            for (AssetSetting setting : AssetSetting.values()) {
                if (setting.topic() == topic) {
                    OptionSpec option = OptionSpec.builder("--" + setting.key())
                            .type(List.class)
                            .auxiliaryTypes(String.class)
                            .arity("1")
                            .paramLabel(setting.label())
                            .description(setting.description())
                            .build();
                    options.put(setting, option);
                    group.addArg(option);
                }
            }
            command.addArgGroup(group.build());
        }
    }

    /** The configuration of a service, for which the options are the defaults of every asset. */
    Config config(BiConsumer<Config, Sections> checks) {
        return Config.load(file, given(), System.getenv(), checks);
    }

    /** The settings of the one asset of a file, for which the options have the last word. */
    Settings settingsFor(String asset) {
        return Config.loadSettings(file, asset, given(), System.getenv());
    }

    private SettingValues given() {
        Map<AssetSetting, List<String>> texts = new EnumMap<>(AssetSetting.class);
        options.forEach((setting, option) -> {
            if (!option.originalStringValues().isEmpty()) {
                texts.put(setting, option.originalStringValues());
            }
        });
        return SettingValues.ofOptions(texts);
    }
}
