package io.odestream.app.internal.preflight;

import io.odestream.app.internal.cluster.Cluster;
import io.odestream.app.internal.config.Config;
import io.odestream.app.internal.files.bytes.UserFiles;
import io.odestream.app.internal.service.StreamsProperties;
import io.odestream.solver.data.BadInputException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.network.ConnectionMode;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.security.ssl.SslFactory;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;

/** Has Kafka's own code judge the properties of each client, and read their key stores and logins, without a client. */
final class KafkaClients {
    private static final int LAST_PORT = 65_535;

    private KafkaClients() {}

    static void check(Config config, Cluster cluster) {
        if (config.kafka().hasProviders()) {
            return;
        }
        requireAddresses(cluster.bootstrapServer());
        try {
            Properties properties = StreamsProperties.of(cluster, config.service(), Path.of("state"), null);
            // Its class would be initialised, which takes a library that only the service unpacks.
            properties.remove(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG);
            clients(new StreamsConfig(properties), config.service().applicationId())
                    .forEach(KafkaClients::readCredentials);
        } catch (KafkaException | IllegalArgumentException | SecurityException e) {
            throw Cluster.isAboutJaas(e) ? cluster.explain(e) : new BadInputException(reason(e), e);
        }
    }

    static void requireAddresses(String servers) {
        List<String> addresses = Stream.of(servers.split(",", -1))
                .map(String::strip)
                .filter(address -> !address.isEmpty())
                .toList();
        if (addresses.isEmpty() || !addresses.stream().allMatch(KafkaClients::isAddress)) {
            throw new BadInputException(
                    "the bootstrap servers must each have the form HOST:PORT, with commas between them");
        }
    }

    private static boolean isAddress(String address) {
        try {
            Integer port = Utils.getPort(address);
            return port != null && port <= LAST_PORT;
        } catch (NumberFormatException tooManyDigits) {
            return false;
        }
    }

    private static List<AbstractConfig> clients(StreamsConfig streams, String application) {
        Map<String, Object> producer = new HashMap<>(streams.getProducerConfigs(application));
        producer.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        producer.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        producer.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, application);
        return List.of(
                new AdminClientConfig(streams.getAdminConfigs(application)),
                new ProducerConfig(producer),
                consumer(streams.getMainConsumerConfigs(application, application, 0)),
                consumer(streams.getRestoreConsumerConfigs(application)));
    }

    private static ConsumerConfig consumer(Map<String, Object> given) {
        Map<String, Object> consumer = new HashMap<>(given);
        consumer.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        consumer.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        return new ConsumerConfig(consumer);
    }

    /** Nothing logs in, since with Kerberos or OAuth that takes the network. Nor is a plug-in for TLS started. */
    private static void readCredentials(AbstractConfig client) {
        String protocol =
                client.getString(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG).toUpperCase(Locale.ROOT);
        if (protocol.startsWith("SASL")) {
            JaasContext.loadClientContext(client.values());
        }
        if (protocol.endsWith("SSL") && client.getClass("ssl.engine.factory.class") == null) {
            try (SslFactory stores = new SslFactory(ConnectionMode.CLIENT)) {
                stores.configure(client.values());
            }
        }
    }

    private static String reason(RuntimeException e) {
        Throwable root = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                .reduce(e, (outer, inner) -> inner);
        return root instanceof FileSystemException file
                ? String.valueOf(UserFiles.cannot("read", Path.of(String.valueOf(file.getFile())), file)
                        .getMessage())
                : "Kafka's clients refuse these properties: " + root.getMessage();
    }
}
