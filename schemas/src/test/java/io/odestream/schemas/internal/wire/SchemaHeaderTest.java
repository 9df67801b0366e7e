package io.odestream.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import com.sun.net.httpserver.HttpServer;
import io.odestream.schemas.internal.registry.LenientAvro;
import io.odestream.schemas.internal.registry.RegistrySettings;
import io.odestream.schemas.internal.registry.SchemaRegistry;
import io.odestream.schemas.internal.wire.UnreadableRecordException.Defect;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which a record names its schema, against a scripted registry. */
class SchemaHeaderTest {
    private static final String SCHEMA = """
            {"type": "record", "name": "Reading", "namespace": "my-plant", "fields": [
              {"name": "flow-rate", "type": "double", "default": null}]}""";

    private static final Set<String> KNOWN =
            Set.of("/schemas/guids/00112233-4455-6677-8899-aabbccddeeff", "/schemas/ids/7?subject=plant-value");

    private static final String GUID = "0100112233445566778899aabbccddeeff";
    private static final String OTHER_GUID = "01ffffffffffffffffffffffffffffffff";

    /** 1.5, whose first byte is that of Confluent's framing. */
    private static final String BODY = "000000000000f83f";

    private static final String TREE = "{\"flow-rate\":1.5}";

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private DocumentReader reader;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().toString());
            boolean known = KNOWN.contains(exchange.getRequestURI().toString());
            String body = known ? "{\"schema\": " + new TextNode(SCHEMA) + "}" : "{\"error_code\": 40403}";
            exchange.sendResponseHeaders(known ? 200 : 404, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        reader = new DocumentReader(
                SchemaRegistry.of(new RegistrySettings(url, null, null, null, null, null, null)), List.of());
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a GUID in the header, " + GUID + ", " + BODY,
        "an id in the header, 0000000007, " + BODY,
        "an id in front, , 0000000007" + BODY,
        "an id in front and a header left over, " + GUID + ", 0000000007" + BODY
    })
    void findsTheSchema(String way, String header, String value) {
        assertThat(reader.read(bytes(value), "plant", bytes(header)).toString()).isEqualTo(TREE);
    }

    @Test
    void jsonWithAHeaderNeedsNoRegistry() {
        assertThat(reader.read(TREE.getBytes(UTF_8), "plant", bytes(OTHER_GUID)).toString())
                .isEqualTo(TREE);
        assertThat(requests).isEmpty();
    }

    @Test
    void avroThatStartsLikeJsonIsStillAvro() {
        assertThat(reader.read(bytes("7b0000000000f83f"), "plant", bytes(GUID))
                        .path("flow-rate")
                        .doubleValue())
                .isEqualTo(1.5 + '{' * Math.ulp(1.5));
    }

    @ParameterizedTest
    @CsvSource({
        OTHER_GUID + ", " + BODY + ", UNKNOWN_SCHEMA, has no schema ffffffff-ffff",
        "0102, " + BODY + ", MALFORMED, __value_schema_id",
        GUID + ", 3132, MALFORMED, does not fit its Avro schema my-plant.Reading"
    })
    void saysWhatIsWrong(String header, String value, Defect fault, String message) {
        assertThatThrownBy(() -> reader.read(bytes(value), "plant", bytes(header)))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        UnreadableRecordException.class,
                        e -> assertThat(e.fault()).isEqualTo(fault));
        assertThat(requests).hasSizeLessThan(3);
    }

    @Test
    void withoutARegistryALooseSchemaServesByItsFingerprintAndAGuidAsksForOne() {
        Schema schema = LenientAvro.parser().parse(SCHEMA);
        DocumentReader alone = new DocumentReader(Optional.empty(), List.of(schema));

        assertThat(alone.read(bytes(HexFormat.of().formatHex(Framing.singleObject(schema)) + BODY))
                        .toString())
                .isEqualTo(TREE);
        assertThatThrownBy(() -> alone.read(bytes(BODY), "plant", bytes(GUID)))
                .hasMessageContainingAll("GUID 00112233-", "--schema-registry");
    }

    private static byte[] bytes(String hex) {
        return hex == null ? null : HexFormat.of().parseHex(hex);
    }
}
