package io.odestream.schemas.internal.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.odestream.schemas.internal.registry.RegistryUnavailableException;
import io.odestream.schemas.internal.registry.SchemaRegistry;
import io.odestream.schemas.internal.wire.UnreadableRecordException.Defect;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/**
 * Reads a record's value, JSON or Avro, as a tree. Avro is read with the schema that wrote it, and users of the tree
 * find fields by name, so producers may add, drop, reorder and widen fields. Safe to share between threads.
 */
public final class DocumentReader {
    /** The largest record. With its reason it must still fit Kafka's default limit of 1 MiB as a dead letter. */
    public static final int MAX_BYTES = 1_000_000;

    /** The header in which Confluent's serializers can name the schema, leaving the value without framing. */
    public static final String SCHEMA_HEADER = "__value_schema_id";

    /** The deepest nesting; real feeds use three or four levels. */
    static final int MAX_DEPTH = 32;

    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .build();

    private final Optional<SchemaRegistry> registry;
    private final Map<Long, Schema> byFingerprint = new HashMap<>();

    /** Odestream's schemas that have gained fields, by their {@link AvroSchema#load()} fingerprints. */
    private final Map<Long, Schema> grown = new HashMap<>();

    private final List<String> events = List.of(
            AvroSchema.MODEL_UPDATE.current().getFullName(),
            AvroSchema.ALERT.current().getFullName());

    /** A reader that knows odestream's schemas, {@code others}, and those of the registry. */
    public DocumentReader(Optional<SchemaRegistry> registry, List<Schema> others) {
        this.registry = registry;
        others.forEach(schema -> byFingerprint.put(SchemaNormalization.parsingFingerprint64(schema), schema));
        for (AvroSchema own : AvroSchema.values()) {
            Schema first = own.load();
            Schema current = own.current();
            byFingerprint.put(SchemaNormalization.parsingFingerprint64(first), first);
            if (!current.equals(first)) {
                grown.put(SchemaNormalization.parsingFingerprint64(first), current);
            }
        }
    }

    /** The tree of a value whose topic and headers are not known. */
    public JsonNode read(byte @Nullable [] record) {
        return read(record, null, null);
    }

    /**
     * The tree. An Avro timestamp becomes a POJO node that holds an {@link Instant}, and an Avro NaN a null.
     *
     * @param topic where the record was read, which tells the registry's context
     * @param schemaHeader the value of the record's last {@link #SCHEMA_HEADER}
     * @throws UnreadableRecordException if the bytes are at fault
     * @throws RegistryUnavailableException if the registry is
     */
    public JsonNode read(byte @Nullable [] record, @Nullable String topic, byte @Nullable [] schemaHeader) {
        if (record != null && record.length > MAX_BYTES) {
            throw new UnreadableRecordException(
                    Defect.OVER_LIMIT,
                    "the record has " + record.length + " bytes and the limit is " + MAX_BYTES
                            + "; send smaller batches");
        }
        return record == null || record.length == 0 || schemaHeader == null
                ? readLarge(record, topic)
                : withHeader(record, topic, schemaHeader);
    }

    /** The same without a header or the limit on bytes, for the service's own output. */
    public JsonNode readLarge(byte @Nullable [] record, @Nullable String topic) {
        if (record == null || record.length == 0) {
            throw new UnreadableRecordException(Defect.MALFORMED, "the record has no value");
        }
        if (Framing.isRegistry(record)) {
            return avro(byId(Framing.id(record), topic), Integer.MAX_VALUE, record, Framing.REGISTRY_LENGTH);
        }
        if (Framing.isSingleObject(record)) {
            return singleObject(record);
        }
        return json(record);
    }

    /**
     * The header does not prove that the value is bare Avro: a serializer of JSON Schema sets it on plain JSON, and a
     * stream processor copies it to values that it has written anew.
     */
    private JsonNode withHeader(byte[] record, @Nullable String topic, byte[] header) {
        Optional<JsonNode> json = record[0] == '{' || record[0] == '[' ? ifReadable(record, topic) : Optional.empty();
        try {
            return json.orElseGet(() -> avro(named(header, topic), Integer.MAX_VALUE, record, 0));
        } catch (UnreadableRecordException e) {
            // Bare Avro often starts with a zero, and each such record would send the registry after another id.
            if (e.fault() == Defect.UNKNOWN_SCHEMA && Framing.isRegistry(record)) {
                throw e;
            }
            return ifReadable(record, topic).filter(JsonNode::isContainerNode).orElseThrow(() -> e);
        }
    }

    private Optional<JsonNode> ifReadable(byte[] record, @Nullable String topic) {
        try {
            return Optional.of(readLarge(record, topic));
        } catch (UnreadableRecordException e) {
            return Optional.empty();
        }
    }

    private JsonNode singleObject(byte[] record) {
        long fingerprint = Framing.fingerprint(record);
        Schema named = known(fingerprint);
        Schema current = grown.get(fingerprint);
        return current == null
                ? avro(named, Integer.MAX_VALUE, record, Framing.SINGLE_OBJECT_LENGTH)
                : avro(current, named.getFields().size(), record, Framing.SINGLE_OBJECT_LENGTH);
    }

    private JsonNode avro(Schema schema, int leastFields, byte[] record, int offset) {
        JsonNode tree = AvroToTree.read(schema, leastFields, record, offset);
        if (tree instanceof ObjectNode event && events.contains(schema.getFullName())) {
            NestedFields.restore(event);
        }
        return tree;
    }

    private Schema named(byte[] header, @Nullable String topic) {
        if (Framing.isGuid(header)) {
            UUID guid = Framing.guid(header);
            return registered("GUID " + guid, client -> client.schema(guid));
        }
        if (Framing.isRegistry(header)) {
            return byId(Framing.id(header), topic);
        }
        throw new UnreadableRecordException(
                Defect.MALFORMED, "the header " + SCHEMA_HEADER + " holds neither a schema's GUID nor its id");
    }

    private Schema byId(int id, @Nullable String topic) {
        if (id < 0 && registry.isPresent()) {
            throw new UnreadableRecordException(Defect.MALFORMED, "the record's schema id, " + id + ", is negative");
        }
        return registered("id " + id, client -> client.schema(id, topic == null ? null : topic + "-value"));
    }

    private Schema registered(String name, Function<SchemaRegistry, Schema> lookUp) {
        SchemaRegistry client = registry.orElseThrow(() -> new UnreadableRecordException(
                Defect.UNKNOWN_SCHEMA, "the record is Avro with the schema " + name + "; pass --schema-registry"));
        try {
            return lookUp.apply(client);
        } catch (BadInputException e) {
            throw new UnreadableRecordException(Defect.UNKNOWN_SCHEMA, String.valueOf(e.getMessage()));
        }
    }

    private Schema known(long fingerprint) {
        Schema schema = byFingerprint.get(fingerprint);
        if (schema == null) {
            throw new UnreadableRecordException(
                    Defect.UNKNOWN_SCHEMA,
                    "no schema has the fingerprint %016x; name its file as the feed's avro-schema"
                            .formatted(fingerprint));
        }
        return schema;
    }

    static JsonNode json(byte[] record) {
        try {
            return JSON.readTree(record);
        } catch (StreamConstraintsException e) {
            throw new UnreadableRecordException(
                    Defect.OVER_LIMIT, "the JSON is past a limit: " + plain(e.getOriginalMessage()));
        } catch (IOException e) {
            String why = e instanceof JsonProcessingException syntax ? syntax.getOriginalMessage() : e.getMessage();
            throw new UnreadableRecordException(Defect.MALFORMED, "the record is neither Avro nor JSON: " + plain(why));
        }
    }

    /** Jackson's message without its advice to programmers. */
    private static String plain(@Nullable String message) {
        return String.valueOf(message)
                .replaceAll(", from `[^`]*`", "")
                .replaceAll("(?s)( \\(start marker| \\(for \\w+ starting| \\(bound as|:? [^:]*`).*", "");
    }
}
