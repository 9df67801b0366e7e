package io.odestream.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.schemas.internal.registry.SchemaRegistry;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import java.util.Optional;

/** Makes the values of the models and alerts topics. */
public interface EventEncoder {
    /** The bytes of one event, whose JSON is at hand. */
    byte[] fromJson(Event event, byte[] json);

    /** The bytes of one event. */
    default byte[] encode(String asset, Event event) {
        return fromJson(event, EventJson.write(asset, event).getBytes(UTF_8));
    }

    /** The JSON that {@code replay --json} prints. */
    static EventEncoder json() {
        return (event, json) -> json;
    }

    /** Avro with the same fields. With a registry, the schemas are registered now as {@code TOPIC-value}. */
    static EventEncoder avro(Optional<SchemaRegistry> registry, String modelsTopic, String alertsTopic) {
        AvroWriter models = new AvroWriter(AvroSchema.MODEL_UPDATE, registry, modelsTopic + "-value");
        AvroWriter alerts = new AvroWriter(AvroSchema.ALERT, registry, alertsTopic + "-value");
        return (event, json) -> (event instanceof Alert ? alerts : models)
                .write(NestedFields.append((ObjectNode) DocumentReader.json(json)));
    }
}
