package io.odestream.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import io.odestream.schemas.internal.wire.UnreadableRecordException.Defect;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentReaderTest {
    private static final Schema EVERY_TYPE = parse("""
            {"type": "record", "name": "Everything", "fields": [
              {"name": "text", "type": "string"},
              {"name": "count", "type": "long"},
              {"name": "maybe", "type": ["null", "float", "int"]},
              {"name": "choice", "type": {"type": "enum", "name": "Choice", "symbols": ["A", "B"]}},
              {"name": "raw", "type": "bytes"},
              {"name": "four", "type": {"type": "fixed", "name": "Four", "size": 4}},
              {"name": "flags", "type": {"type": "array", "items": "boolean"}},
              {"name": "values", "type": {"type": "map", "values": {"type": "array", "items": "double"}}}]}
            """);

    private static final DocumentReader READER = new DocumentReader(Optional.empty(), List.of(EVERY_TYPE));

    @Property(tries = 200, seed = "1")
    void readsWhatAvroItselfWrites(@ForAll long seed) throws IOException {
        GenericRecord record = random(seed);

        JsonNode tree = READER.read(encode(record));

        assertThat(tree.get("text").textValue()).isEqualTo(record.get("text").toString());
        assertThat(tree.get("count").longValue()).isEqualTo(record.get("count"));
        assertThat(tree.get("maybe").numberValue())
                .isEqualTo(
                        record.get("maybe") instanceof Float single
                                ? (Object) single.doubleValue()
                                : record.get("maybe"));
        assertThat(tree.get("choice").textValue())
                .isEqualTo(record.get("choice").toString());
        assertThat(ByteBuffer.wrap(tree.get("raw").binaryValue())).isEqualTo(record.get("raw"));
        assertThat(tree.get("flags").valueStream().map(JsonNode::booleanValue).toList())
                .isEqualTo(List.copyOf((List<?>) record.get("flags")));
        Map<?, ?> values = (Map<?, ?>) record.get("values");
        assertThat(tree.get("values").size()).isEqualTo(values.size());
        values.forEach((name, numbers) -> assertThat(tree.get("values")
                        .get(name.toString())
                        .valueStream()
                        .map(JsonNode::doubleValue)
                        .toList())
                .isEqualTo(List.copyOf((List<?>) numbers)));
    }

    @Property(tries = 3000, seed = "2")
    void damagedAvroIsReadOrRefusedAndNothingElse(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = encode(random(seed));
        for (int hits = 1 + random.nextInt(4); hits > 0; hits--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }

        try {
            assertThat(READER.read(bytes)).hasSize(EVERY_TYPE.getFields().size());
        } catch (UnreadableRecordException e) {
            assertThat(e).hasMessageContaining(" ");
        }
    }

    @Property(tries = 300, seed = "3")
    void truncatedAvroIsAlwaysRefused(@ForAll long seed) throws IOException {
        byte[] whole = encode(random(seed));
        assertRefused(READER, Arrays.copyOf(whole, new Random(seed).nextInt(whole.length)), Defect.MALFORMED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "string"                           | MALFORMED
            "bytes"                            | MALFORMED
            {"type": "array", "items": "long"} | MALFORMED
            {"type": "map", "values": "null"}  | MALFORMED
            {"type": "array", "items": "null"} | OVER_LIMIT
            """)
    void believesNoDeclaredLength(String type, Defect fault) throws IOException {
        Schema schema = parse(type);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(Framing.singleObject(schema));
        EncoderFactory.get().directBinaryEncoder(bytes, null).writeLong(2_000_000_000);

        assertRefused(new DocumentReader(Optional.empty(), List.of(schema)), bytes.toByteArray(), fault);
    }

    @Test
    void refusesWhatIsTooDeepOrTooLarge() {
        Schema endless = parse("""
                {"type": "record", "name": "Link", "fields": [{"name": "next", "type": "Link"}]}""");

        assertRefused(
                new DocumentReader(Optional.empty(), List.of(endless)),
                Framing.singleObject(endless),
                Defect.OVER_LIMIT);
        assertRefused(READER, "[".repeat(33).getBytes(UTF_8), Defect.OVER_LIMIT);
        assertRefused(READER, new byte[DocumentReader.MAX_BYTES + 1], Defect.OVER_LIMIT);
    }

    @Test
    void saysHowToMakeASchemaKnown() {
        assertThatThrownBy(() -> READER.read(Framing.registry(7))).hasMessageContainingAll("id 7", "--schema-registry");
        assertThatThrownBy(() -> READER.read(Framing.singleObject(parse("\"int\""))))
                .hasMessageContaining("avro-schema");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{", "[1", "{\"a\": 1} {}", "{\"a\": 1, \"a\": 2}", "hello", "{\"a\": 1]", "{/* */}"})
    void explainsBadJsonWithoutJacksonsOwnTerms(String json) {
        assertThatThrownBy(() -> READER.read(json.getBytes(UTF_8)))
                .hasMessageStartingWith("the record is neither Avro nor JSON: ")
                .hasMessageNotContaining("`");
    }

    @Test
    void understandsTimestampsAndDecimals() throws IOException {
        Schema schema = parse("""
                {"type": "record", "name": "Typed", "fields": [
                  {"name": "at", "type": {"type": "long", "logicalType": "timestamp-micros"}},
                  {"name": "flow", "type": {"type": "bytes", "logicalType": "decimal", "precision": 6, "scale": 2}}]}""");
        GenericRecord record = new GenericRecordBuilder(schema)
                .set("at", 1_767_225_600_250_000L)
                .set("flow", ByteBuffer.wrap(BigInteger.valueOf(-1234).toByteArray()))
                .build();

        JsonNode tree = new DocumentReader(Optional.empty(), List.of(schema)).read(encode(record));

        assertThat(((POJONode) tree.get("at")).getPojo()).isEqualTo(Instant.parse("2026-01-01T00:00:00.25Z"));
        assertThat(tree.get("flow").doubleValue()).isEqualTo(-12.34);
    }

    private static void assertRefused(DocumentReader reader, byte[] record, Defect fault) {
        assertThatThrownBy(() -> reader.read(record))
                .isInstanceOfSatisfying(
                        UnreadableRecordException.class,
                        e -> assertThat(e.fault()).isEqualTo(fault));
    }

    private static GenericRecord random(long seed) {
        return (GenericRecord) new RandomData(EVERY_TYPE, 1, seed).iterator().next();
    }

    private static byte[] encode(GenericRecord record) throws IOException {
        return new BinaryMessageEncoder<GenericRecord>(new GenericData(), record.getSchema())
                .encode(record)
                .array();
    }

    private static Schema parse(String json) {
        return new Schema.Parser().parse(json);
    }
}
