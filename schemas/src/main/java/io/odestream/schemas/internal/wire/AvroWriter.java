package io.odestream.schemas.internal.wire;

import com.fasterxml.jackson.databind.JsonNode;
import io.odestream.schemas.internal.registry.SchemaRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Writes JSON trees as framed Avro of one of odestream's schemas, so that both formats have one source. */
final class AvroWriter {
    private final Schema schema;
    private final byte[] frame;

    /** In Confluent's framing if there is a registry, which is called now; else in single-object encoding. */
    AvroWriter(AvroSchema published, Optional<SchemaRegistry> registry, String subject) {
        this.schema = published.current();
        this.frame = registry.map(client -> Framing.registry(client.register(subject, schema)))
                .orElseGet(() -> Framing.singleObject(published.load()));
    }

    byte[] write(JsonNode tree) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(frame);
        try {
            Encoder out = EncoderFactory.get().binaryEncoder(bytes, null);
            write(schema, tree, out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(Schema schema, JsonNode node, Encoder out) throws IOException {
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    write(field.schema(), node.path(field.name()), out);
                }
            }
            case ARRAY -> {
                out.writeArrayStart();
                out.setItemCount(node.size());
                for (JsonNode item : node) {
                    out.startItem();
                    write(schema.getElementType(), item, out);
                }
                out.writeArrayEnd();
            }
            case MAP -> {
                out.writeMapStart();
                out.setItemCount(node.size());
                for (Map.Entry<String, JsonNode> entry : node.properties()) {
                    out.startItem();
                    out.writeString(entry.getKey());
                    write(schema.getValueType(), entry.getValue(), out);
                }
                out.writeMapEnd();
            }
            case UNION -> {
                // Every union in these schemas is ["null", something].
                int branch = node.isNull() || node.isMissingNode() ? 0 : 1;
                out.writeIndex(branch);
                write(schema.getTypes().get(branch), node, out);
            }
            case STRING -> out.writeString(node.asText());
            case INT -> out.writeInt(node.intValue());
            case DOUBLE -> out.writeDouble(node.isNumber() ? node.doubleValue() : Double.NaN);
            case BOOLEAN -> out.writeBoolean(node.booleanValue());
            case NULL -> out.writeNull();
            default -> throw new IllegalArgumentException("no published schema uses the type " + schema.getType());
        }
    }
}
