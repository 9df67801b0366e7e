package io.odestream.app.internal.config;

import io.odestream.app.internal.feeds.FeedSettings;
import io.odestream.app.internal.http.HttpSettings;
import io.odestream.app.internal.metrics.MetricsSettings;
import io.odestream.schemas.internal.registry.RegistrySettings;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.settings.Settings;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The whole configuration. Each component after {@code profiles} is the section of the YAML file that has its name. */
public record Config(
        Profiles profiles,
        ServiceSettings service,
        KafkaSettings kafka,
        TopicSettings topics,
        RegistrySettings schemaRegistry,
        List<FeedSettings> feeds,
        HttpSettings http,
        MetricsSettings metrics,
        NotifySettings notifications) {
    private static final String FORMAT_VERSION = "1";

    /**
     * Reads and checks a file, or takes the defaults if there is none.
     *
     * @param defaults settings from the command line, which replace the file's defaults and yield to its profiles
     * @throws BadInputException naming the line and the key of each {@link ConfigFaults fault}
     */
    public static Config load(@Nullable Path file, SettingValues defaults, Map<String, String> environment) {
        return load(file, defaults, environment, (config, sections) -> {});
    }

    /** The same, with further checks, whose faults are told with the others. They may be run several times. */
    public static Config load(
            @Nullable Path file,
            SettingValues defaults,
            Map<String, String> environment,
            BiConsumer<Config, Sections> checks) {
        YamlNode root = YamlNode.read(file, environment);
        return ConfigFaults.collect(() -> {
            Config config = read(checked(root), defaults);
            checks.accept(config, new Sections(root));
            return config;
        });
    }

    private static Config read(YamlNode root, SettingValues defaults) {
        TopicSettings topics = root.get("topics").as(TopicSettings.class);
        return new Config(
                Profiles.read(root, defaults, SettingValues.NONE),
                root.get("service").as(ServiceSettings.class),
                KafkaSettings.read(root.get("kafka")),
                topics,
                root.get("schema-registry").as(RegistrySettings.class),
                FeedList.read(root.get("feeds"), topics),
                root.get("http").as(HttpSettings.class),
                root.get("metrics").as(MetricsSettings.class),
                root.get("notify").as(NotifySettings.class));
    }

    /** The settings of one asset, under {@code overrides}. The service's sections are not read, so their secrets need not be set. */
    public static Settings loadSettings(
            @Nullable Path file, String asset, SettingValues overrides, Map<String, String> environment) {
        if (file == null) {
            return SettingsAssembly.assemble(overrides);
        }
        return Profiles.read(root(file, environment), SettingValues.NONE, overrides)
                .settingsFor(asset);
    }

    /** The section {@code http} alone, so that a client of the API need not have Kafka's secrets. */
    public static HttpSettings loadHttp(@Nullable Path file, Map<String, String> environment) {
        return root(file, environment).get("http").as(HttpSettings.class);
    }

    public Settings settingsFor(String asset) {
        return profiles.settingsFor(asset);
    }

    /** The keys of the sections, profiles aside, in which another configuration differs from this one. */
    List<String> sectionsChangedIn(Config other) {
        return sections()
                .filter(section -> !section(section).equals(other.section(section)))
                .map(section -> sectionKey(section.getName()))
                .toList();
    }

    private static Stream<RecordComponent> sections() {
        return Stream.of(Config.class.getRecordComponents()).skip(1);
    }

    private Object section(RecordComponent section) {
        try {
            return section.getAccessor().invoke(this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the components of a public record can be read", e);
        }
    }

    private static YamlNode root(@Nullable Path file, Map<String, String> environment) {
        return checked(YamlNode.read(file, environment));
    }

    private static YamlNode checked(YamlNode root) {
        YamlNode version = root.get("version");
        if (!version.absent() && !version.text().equals(FORMAT_VERSION)) {
            throw version.error("this release reads version " + FORMAT_VERSION + " only");
        }
        List<String> keys = new ArrayList<>(List.of("version", "defaults", "assets"));
        sections().forEach(section -> keys.add(sectionKey(section.getName())));
        for (AssetSetting setting : AssetSetting.values()) {
            if (!keys.contains(setting.key()) && !root.get(setting.key()).absent()) {
                throw root.get(setting.key()).error("this is a setting of assets; put it under \"defaults:\"");
            }
        }
        root.allowOnly(keys);
        return root;
    }

    /** Java lets no component be called {@code notify}. */
    private static String sectionKey(String component) {
        return component.equals("notifications") ? "notify" : SectionBinder.key(component);
    }
}
