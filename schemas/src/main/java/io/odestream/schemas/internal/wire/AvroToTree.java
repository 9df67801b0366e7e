package io.odestream.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.odestream.schemas.internal.wire.UnreadableRecordException.Defect;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads an Avro body of any schema. Unlike Avro's own readers it believes no declared length or count: time and memory
 * are bounded by the bytes that are really there.
 */
final class AvroToTree {
    /** Nulls and empty records take no bytes, so values are counted too. JSON of the largest size holds this many. */
    private static final int MAX_VALUES = DocumentReader.MAX_BYTES / 2;

    /** A decimal of more digits than this is no reading, and slow to convert. */
    private static final int MAX_DECIMAL_DIGITS = 100;

    private static final LocalDateTime LOCAL_EPOCH = LocalDateTime.ofEpochSecond(0, 0, ZoneOffset.UTC);

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final BinaryDecoder in;
    private final int leastFields;
    private int values;

    private AvroToTree(BinaryDecoder in, int leastFields) {
        this.leastFields = leastFields;
        this.in = in;
    }

    /** @param leastFields after so many of its fields the outermost record may end, as an earlier release wrote fewer */
    static JsonNode read(Schema schema, int leastFields, byte[] record, int offset) {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(record, offset, record.length - offset, null);
        try {
            JsonNode tree = new AvroToTree(in, leastFields).value(schema, 1);
            if (!in.isEnd()) {
                throw new IOException("bytes are left over");
            }
            return tree;
        } catch (IOException | AvroRuntimeException e) {
            throw new UnreadableRecordException(
                    Defect.MALFORMED,
                    "the record does not fit its Avro schema " + schema.getFullName() + ": "
                            + requireNonNullElse(e.getMessage(), "it ends too soon"));
        }
    }

    private JsonNode value(Schema schema, int depth) throws IOException {
        if (++values > MAX_VALUES || depth > DocumentReader.MAX_DEPTH) {
            throw new UnreadableRecordException(
                    Defect.OVER_LIMIT,
                    "the record has more than %d values or %d levels".formatted(MAX_VALUES, DocumentReader.MAX_DEPTH));
        }
        return switch (schema.getType()) {
            case RECORD -> record(schema, depth);
            case ARRAY -> array(schema.getElementType(), depth);
            case MAP -> map(schema.getValueType(), depth);
            case UNION -> value(choice(schema.getTypes()), depth);
            case ENUM -> NODES.textNode(choice(schema.getEnumSymbols()));
            case STRING -> NODES.textNode(text());
            case BYTES -> binary(schema, bytes(in.readLong()));
            case FIXED -> binary(schema, bytes(schema.getFixedSize()));
            case INT -> NODES.numberNode(in.readInt());
            case LONG -> whole(schema.getLogicalType(), in.readLong());
            case FLOAT -> real(in.readFloat());
            case DOUBLE -> real(in.readDouble());
            case BOOLEAN -> NODES.booleanNode(in.readBoolean());
            case NULL -> NODES.nullNode();
        };
    }

    private JsonNode record(Schema schema, int depth) throws IOException {
        ObjectNode record = NODES.objectNode();
        for (Schema.Field field : schema.getFields()) {
            if (depth == 1 && field.pos() >= leastFields && in.isEnd()) {
                break;
            }
            record.set(field.name(), value(field.schema(), depth + 1));
        }
        return record;
    }

    private JsonNode array(Schema items, int depth) throws IOException {
        ArrayNode array = NODES.arrayNode();
        for (long left = block(); left > 0; left = left > 1 ? left - 1 : block()) {
            array.add(value(items, depth + 1));
        }
        return array;
    }

    private JsonNode map(Schema entries, int depth) throws IOException {
        ObjectNode map = NODES.objectNode();
        for (long left = block(); left > 0; left = left > 1 ? left - 1 : block()) {
            map.set(text(), value(entries, depth + 1));
        }
        return map;
    }

    /** The number of items in the next block of an array or map. A negative count is followed by a size in bytes. */
    private long block() throws IOException {
        long count = in.readLong();
        if (count < 0) {
            in.readLong();
        }
        return count < 0 ? -count : count;
    }

    private <T> T choice(List<T> choices) throws IOException {
        int index = in.readInt();
        if (index < 0 || index >= choices.size()) {
            throw new IOException("it picks choice " + index + " of " + choices.size());
        }
        return choices.get(index);
    }

    private String text() throws IOException {
        return new String(bytes(in.readLong()), UTF_8);
    }

    private byte[] bytes(long length) throws IOException {
        if (length < 0 || length > in.inputStream().available()) {
            throw new IOException("it declares " + length + " bytes that are not there");
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }

    private static JsonNode binary(Schema schema, byte[] bytes) {
        return schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
                        && bytes.length > 0
                        && Math.max(bytes.length, decimal.getScale()) <= MAX_DECIMAL_DIGITS
                ? NODES.numberNode(new BigDecimal(new BigInteger(bytes), decimal.getScale()).doubleValue())
                : NODES.binaryNode(bytes);
    }

    /** A timestamp is an {@link Instant}. A local one is a {@link LocalDateTime}, as only its reader knows the zone. */
    private static JsonNode whole(@Nullable LogicalType type, long value) {
        return switch (type == null ? "" : type.getName()) {
            case "timestamp-millis" -> NODES.pojoNode(Instant.EPOCH.plus(value, ChronoUnit.MILLIS));
            case "timestamp-micros" -> NODES.pojoNode(Instant.EPOCH.plus(value, ChronoUnit.MICROS));
            case "timestamp-nanos" -> NODES.pojoNode(Instant.EPOCH.plus(value, ChronoUnit.NANOS));
            case "local-timestamp-millis" -> NODES.pojoNode(LOCAL_EPOCH.plus(value, ChronoUnit.MILLIS));
            case "local-timestamp-micros" -> NODES.pojoNode(LOCAL_EPOCH.plus(value, ChronoUnit.MICROS));
            case "local-timestamp-nanos" -> NODES.pojoNode(LOCAL_EPOCH.plus(value, ChronoUnit.NANOS));
            default -> NODES.numberNode(value);
        };
    }

    private static JsonNode real(double value) {
        return Double.isNaN(value) ? NODES.nullNode() : NODES.numberNode(value);
    }
}
