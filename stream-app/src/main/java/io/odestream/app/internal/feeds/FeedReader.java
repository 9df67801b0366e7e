package io.odestream.app.internal.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.schemas.internal.registry.RegistryUnavailableException;
import io.odestream.schemas.internal.wire.DocumentReader;
import io.odestream.schemas.internal.wire.UnreadableRecordException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the records of one feed. Whatever the bytes, it says what it found and what it could not use. For one thread. */
public final class FeedReader {
    private final DocumentReader documents;
    private final String topic;
    private final Mapping mapping;
    private final Timing timing;
    private final SampleBuilder sample = new SampleBuilder();

    /** The settings must have been {@link FeedSettings#checked() checked}. */
    public FeedReader(FeedSettings feed, DocumentReader documents) {
        this.documents = documents;
        this.topic = feed.topic();
        this.mapping = Mapping.of(feed);
        this.timing = feed.timing(TimeSpan.ZERO);
    }

    /** Reads one record. If the Schema Registry is away, it throws {@link RegistryUnavailableException}. */
    public Contents read(byte @Nullable [] key, byte @Nullable [] value) {
        return read(key, value, null);
    }

    /** The same for a record with the header that names its schema. */
    public Contents read(byte @Nullable [] key, byte @Nullable [] value, byte @Nullable [] schemaHeader) {
        Contents contents = new Contents();
        String keyed = key == null ? null : new String(key, UTF_8);
        JsonNode document = MissingNode.getInstance();
        try {
            document = documents.read(value, topic, schemaHeader);
            if (mapping.strict() && document.has("times")) {
                readColumns(document, keyed, contents);
            } else {
                readParts(document, keyed, contents);
            }
        } catch (UnreadableRecordException e) {
            Unusable fault = new Unusable(DropReason.valueOf(e.fault().name()), String.valueOf(e.getMessage()));
            drop(fault, "", document, keyed, contents);
        } catch (Unusable e) {
            drop(e, "", document, keyed, contents);
        }
        return contents;
    }

    /** One bad part of a batch does not cost the others. */
    private void readParts(JsonNode document, @Nullable String key, Contents contents) {
        JsonNode batch = document.isArray() ? document : mapping.records().in(document);
        if (!batch.isArray() || batch.isEmpty()) {
            readPart(document, key, contents);
            return;
        }
        Contents.requireFew(batch.size());
        for (int i = 0; i < batch.size(); i++) {
            try {
                readPart(batch.get(i), key, contents);
            } catch (Unusable e) {
                drop(e, item(i), batch.get(i), key, contents);
            }
        }
    }

    private void readPart(JsonNode part, @Nullable String key, Contents contents) {
        if (!part.isObject()) {
            throw new Unusable(DropReason.MALFORMED, "expected an object with a time and readings");
        }
        sample.clear();
        if (isWanted(part)) {
            collect(part);
        }
        if (sample.isEmpty()) {
            throw new Unusable(DropReason.FILTERED, "a record has no signal that the feed asks for");
        }
        String asset = asset(part, key);
        // A gateway repeats a tag that it cannot read, for which it may never have had a time.
        if (!sample.isAllBad() || mapping.time().isSetIn(part)) {
            add(asset, mapping.time().in(part), contents);
        }
        sample.reportLosses(asset, contents);
    }

    private void collect(JsonNode part) {
        QualityField quality = mapping.quality();
        try {
            mapping.readings().read(part, (signal, source, value) -> {
                String objection = quality == null ? null : quality.objection(part, source);
                if (objection != null) {
                    sample.blank(signal, objection);
                } else {
                    take(signal, source, value);
                }
            });
        } catch (Unusable e) {
            // Of a tag that it cannot read, a gateway may send the quality and no value at all.
            String objection = quality != null && sample.isEmpty() ? quality.objectionToAll(part) : null;
            throw objection == null ? e : new Unusable(DropReason.BAD_QUALITY, objection);
        }
    }

    private void readColumns(JsonNode batch, @Nullable String key, Contents contents) {
        JsonNode times = batch.path("times");
        if (!times.isArray() || times.isEmpty()) {
            throw new FieldPath("times").mustBe("an array of times", times);
        }
        Contents.requireFew(times.size());
        String asset = asset(batch, key);
        requireColumns(batch, times.size());
        for (int i = 0; i < times.size(); i++) {
            int index = i;
            sample.clear();
            try {
                mapping.readings().read(batch, (signal, source, column) -> take(signal, source, column.get(index)));
                add(asset, mapping.time().seconds(times.get(i)), contents);
            } catch (Unusable e) {
                drop(e, item(i), batch, key, contents);
            }
        }
    }

    private void requireColumns(JsonNode batch, int size) {
        try {
            mapping.readings().read(batch, (signal, source, column) -> {
                if (!column.isArray() || column.size() != size) {
                    throw new FieldPath(source).mustBe("an array with a value for each time", column);
                }
            });
        } catch (Unusable e) {
            throw new Unusable(e.reason, e.why(), size);
        }
    }

    /** From a signal that reports by exception, null means "no news". */
    private void take(String signal, String source, JsonNode value) {
        if (!value.isNull() || timing.holdOf(signal) == 0) {
            sample.add(signal, number(source, value));
        }
    }

    /** Adds the collected sample, at the time that has just been read. */
    private void add(String asset, double time, Contents contents) {
        contents.add(asset, sample.at(time), mapping.time().repeatedAfter());
    }

    /** Says why a part gives no sample, and counts that against its asset if it has one that can be named. */
    private void drop(Unusable fault, String place, JsonNode part, @Nullable String key, Contents contents) {
        contents.drop(fault.reason, place + fault.why());
        if (fault.reason != DropReason.FILTERED && fault.reason != DropReason.UNKNOWN_SCHEMA) {
            readableAsset(part, key)
                    .ifPresent(asset -> contents.lose(asset, new Loss(Loss.WHOLE_SAMPLES, fault.samples, fault.why())));
        }
    }

    private Optional<String> readableAsset(JsonNode part, @Nullable String key) {
        try {
            return Optional.of(asset(part, key));
        } catch (Unusable e) {
            return Optional.empty();
        }
    }

    private static String item(int index) {
        return "in item " + (index + 1) + " of the batch, ";
    }

    private boolean isWanted(JsonNode part) {
        for (Map.Entry<String, String> condition : mapping.where().entrySet()) {
            if (!new FieldPath(condition.getKey()).in(part).asText().equals(condition.getValue())) {
                return false;
            }
        }
        return true;
    }

    private String asset(JsonNode part, @Nullable String key) {
        Template template = mapping.asset();
        String name = template != null
                ? template.fill(part)
                : mapping.readings().asset(part).orElse(key);
        if (name == null) {
            throw new Unusable(DropReason.MALFORMED, "the record has no key; the key must be the asset's name");
        }
        return NameRules.checked("an asset", name);
    }

    /** NaN for a blank. Gateways also send switches, and numbers in quotes. */
    private double number(String source, JsonNode field) {
        double number = Double.POSITIVE_INFINITY;
        if (field.isNumber()) {
            number = field.doubleValue();
        } else if (field.isNull()) {
            number = Double.NaN;
        } else if (field.isBoolean() && !mapping.strict()) {
            number = field.booleanValue() ? 1 : 0;
        } else if (field.isTextual() && !mapping.strict()) {
            number = parse(field.textValue());
        }
        if (Double.isInfinite(number)) {
            throw new FieldPath(source).mustBe("a finite number or null", field);
        }
        return number;
    }

    /** Infinite if the text is no number. */
    private static double parse(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
