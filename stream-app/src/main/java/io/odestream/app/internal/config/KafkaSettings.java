package io.odestream.app.internal.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.streams.StreamsConfig;

/** The section {@code kafka}: properties of Kafka's clients and of Kafka Streams, under Kafka's own names. */
public record KafkaSettings(Map<String, String> properties) {
    /** Marks a property of a plug-in, which is passed on without this prefix and without a check. */
    private static final String CUSTOM = "custom.";

    /** Begins a value that one of Kafka's config providers is to fill in. */
    private static final String PROVIDED = "${";

    private static final Pattern CLIENT = Pattern.compile("^(producer|admin|(main\\.|restore\\.)?consumer)\\.");
    private static final Pattern OPEN_ENDED = Pattern.compile("(custom|topic|client\\.tag|config\\.providers)\\..+");

    /** Properties that the service sets itself, and why. */
    private static final Map<String, String> OWNED = Map.of(
            "application.id", "set service.application-id",
            "group.id", "set service.application-id",
            "application.server", "set http.advertised-url",
            "state.dir", "set service.data-dir",
            "num.stream.threads", "set service.threads",
            "processing.guarantee", "processing is always exactly-once",
            "isolation.level", "only committed records are read");

    static KafkaSettings read(YamlNode section) {
        Map<String, String> properties = new LinkedHashMap<>();
        section.entries().forEach((key, value) -> {
            if (OWNED.containsKey(key)) {
                throw value.error("this cannot be set here; " + OWNED.get(key));
            }
            Set<String> known = known();
            String bare = CLIENT.matcher(key).replaceFirst("");
            if (!known.contains(bare) && !OPEN_ENDED.matcher(key).matches()) {
                throw value.unknownKey(bare, known);
            }
            String text = value.text();
            definitions(key).forEach(definition -> requireValid(definition, text, value));
            properties.put(key.startsWith(CUSTOM) ? key.substring(CUSTOM.length()) : key, text);
        });
        return new KafkaSettings(Collections.unmodifiableMap(properties));
    }

    /** Whether plug-ins fill in values, which may take the network. */
    public boolean hasProviders() {
        return properties.keySet().stream().anyMatch(key -> key.endsWith(AbstractConfig.CONFIG_PROVIDERS_CONFIG));
    }

    /** What the clients that get a property take it to be. */
    private static Stream<ConfigDef.ConfigKey> definitions(String key) {
        String bare = CLIENT.matcher(key).replaceFirst("");
        return ClientDefinitions.DEFINITIONS.entrySet().stream()
                .filter(client -> bare.equals(key) || key.endsWith(client.getKey() + "." + bare))
                .flatMap(client ->
                        Stream.ofNullable(client.getValue().configKeys().get(bare)));
    }

    private static void requireValid(ConfigDef.ConfigKey definition, String text, YamlNode place) {
        // A plug-in's class need be there only for the command that uses it, and an option may replace the servers.
        if (text.contains(PROVIDED)
                || definition.type == ConfigDef.Type.CLASS
                || definition.name.equals(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG)) {
            return;
        }
        try {
            new ConfigDef()
                    .define(
                            definition.name,
                            definition.type,
                            ConfigDef.NO_DEFAULT_VALUE,
                            definition.validator,
                            definition.importance,
                            "")
                    .parse(Map.of(definition.name, text));
        } catch (ConfigException e) {
            // Kafka's message begins with the value, which may be a secret in the wrong place.
            throw place.error("Kafka refuses this value: "
                    + String.valueOf(e.getMessage())
                            .replaceFirst("(?s)^Invalid value .* for configuration \\S+: ", ""));
        }
    }

    /** Apart, so that only a file with Kafka properties pays for loading the clients. */
    private static final class ClientDefinitions {
        static final Map<String, ConfigDef> DEFINITIONS = new TreeMap<>(Map.of(
                "admin", AdminClientConfig.configDef(),
                "consumer", ConsumerConfig.configDef(),
                "producer", ProducerConfig.configDef(),
                "streams", StreamsConfig.configDef()));
    }

    /** The names alone, since values may be secrets. */
    @Override
    public String toString() {
        return properties.keySet().toString();
    }

    private static Set<String> known() {
        Set<String> names = new TreeSet<>();
        ClientDefinitions.DEFINITIONS.values().forEach(client -> names.addAll(client.names()));
        return names;
    }
}
