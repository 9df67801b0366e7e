package io.odestream.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.odestream.schemas.internal.registry.SchemaRegistry;
import io.odestream.solver.data.Sample;
import java.util.List;
import java.util.Optional;

/** Makes the values of the measurements topic. */
public interface SampleEncoder {
    /** The bytes of one record that carries these samples. */
    byte[] encode(List<Sample> samples);

    /** One measurement as an object, or several as an array. A blank is null. */
    static SampleEncoder json() {
        return samples -> {
            ArrayNode all = JsonNodeFactory.instance.arrayNode();
            for (Sample sample : samples) {
                ObjectNode values = all.addObject().put("time", sample.time()).putObject("values");
                for (int s = 0; s < sample.values().length; s++) {
                    double value = sample.values()[s];
                    values.put(sample.signals().get(s), Double.isFinite(value) ? Double.valueOf(value) : null);
                }
            }
            return (all.size() == 1 ? all.get(0) : all).toString().getBytes(UTF_8);
        };
    }

    /**
     * A {@link AvroSchema#MEASUREMENT_BATCH}. With a registry, the schema is registered now under the topic's and the
     * record's name, which leaves {@code TOPIC-value} to the plant's own producers.
     */
    static SampleEncoder avro(Optional<SchemaRegistry> registry, String topic) {
        AvroSchema schema = AvroSchema.MEASUREMENT_BATCH;
        AvroWriter writer =
                new AvroWriter(schema, registry, topic + "-" + schema.load().getFullName());
        return samples -> writer.write(columns(samples));
    }

    private static JsonNode columns(List<Sample> samples) {
        ObjectNode batch = JsonNodeFactory.instance.objectNode();
        ArrayNode times = batch.putArray("times");
        ObjectNode columns = batch.putObject("values");
        for (Sample sample : samples) {
            for (int s = 0; s < sample.values().length; s++) {
                padded(columns.withArrayProperty(sample.signals().get(s)), times.size())
                        .add(sample.values()[s]);
            }
            times.add(sample.time());
        }
        columns.forEach(column -> padded((ArrayNode) column, times.size()));
        return batch;
    }

    private static ArrayNode padded(ArrayNode column, int length) {
        while (column.size() < length) {
            column.addNull();
        }
        return column;
    }
}
