package io.odestream.app.internal.feeds;

import static java.util.Objects.requireNonNullElse;

import io.odestream.app.internal.conventions.ClockUnit;
import io.odestream.schemas.internal.registry.LenientAvro;
import io.odestream.solver.data.BadInputException;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the configuration's {@code feeds}: a topic and the shape of its records. A path names a field, with dots
 * between levels. What is left out is taken from the format.
 *
 * @param records the path of the array that holds a batch
 * @param where paths and the values they must have; other records are passed over
 * @param asset text with paths in braces; by default the record's key is the asset
 * @param values the path of the object whose fields are signals
 * @param tag the path of the tag's name, where a record is one reading
 * @param tagPattern splits a tag, by named groups, into the signal and perhaps the asset
 * @param value the path of that one reading
 * @param signals the signals to use, each with the field or tag that it comes from; by default all
 * @param quality the path of the quality code; {@code {signal}} in it stands for the signal's field
 * @param good the quality codes that are good
 * @param avroSchema a schema file, for Avro in single-object encoding
 */
public record FeedSettings(
        String topic,
        Layout format,
        @Nullable String records,
        Map<String, String> where,
        @Nullable String asset,
        @Nullable String time,
        @Nullable ClockUnit timeUnit,
        @Nullable String zone,
        @Nullable String values,
        @Nullable String tag,
        @Nullable String tagPattern,
        @Nullable String value,
        Map<String, String> signals,
        @Nullable String quality,
        List<String> good,
        @Nullable TimeSpan grace,
        Map<String, TimeSpan> hold,
        @Nullable String avroSchema) {

    /** The shapes of record that have defaults. */
    public enum Layout {
        ODESTREAM,
        FLAT,
        TELEGRAF,
        TAGS
    }

    public FeedSettings {
        if (topic == null) {
            throw new BadInputException("a feed needs a topic");
        }
        format = requireNonNullElse(format, Layout.ODESTREAM);
        where = given("where", where);
        signals = given("signals", signals);
        hold = given("hold", hold);
        good = List.copyOf(requireNonNullElse(good, List.of()));
        boolean tagged = tag != null || format == Layout.TAGS;
        if (!tagged && (tagPattern != null || value != null)) {
            throw new BadInputException("tag-pattern and value belong to a feed with a tag, or of the format tags");
        }
        if (!tagged && signals.isEmpty() && quality != null && quality.contains(QualityField.SIGNAL)) {
            throw new BadInputException("a quality with " + QualityField.SIGNAL + " needs the signals to be listed");
        }
        if (Set.copyOf(signals.values()).size() < signals.size()) {
            throw new BadInputException("two signals come from the same field or tag");
        }
    }

    /** A topic that carries odestream's own measurements. */
    public static FeedSettings ownFormat(String topic) {
        return new FeedSettings(
                topic,
                Layout.ODESTREAM,
                null,
                Map.of(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                Map.of(),
                null,
                List.of(),
                null,
                Map.of(),
                null);
    }

    /** These settings, once their patterns and zone have been found valid. */
    public FeedSettings checked() {
        Mapping.of(this);
        return this;
    }

    /** The feed's timing, with the service's grace period unless it has its own. */
    public Timing timing(TimeSpan usualGrace) {
        Map<String, Double> seconds = new TreeMap<>();
        hold.forEach((signal, span) -> seconds.put(signal, span.seconds()));
        return new Timing(requireNonNullElse(grace, usualGrace).seconds(), seconds);
    }

    /** Reads the schema file, if the feed names one. */
    public Optional<Schema> readSchema() {
        try {
            return avroSchema == null
                    ? Optional.empty()
                    : Optional.of(LenientAvro.parser().parse(new File(avroSchema)));
        } catch (IOException | RuntimeException e) {
            throw new BadInputException("cannot read the avro-schema " + avroSchema + ": " + e.getMessage(), e);
        }
    }

    private static <T> Map<String, T> given(String key, @Nullable Map<String, T> entries) {
        Map<String, T> copy = new LinkedHashMap<>(requireNonNullElse(entries, Map.of()));
        if (copy.containsValue(null)) {
            throw new BadInputException("every entry of " + key + " needs a value");
        }
        return Collections.unmodifiableMap(copy);
    }
}
