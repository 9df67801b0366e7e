package io.odestream.app.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.odestream.app.internal.assets.Arrival;
import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Origin;
import io.odestream.app.internal.cluster.ActionRecord;
import io.odestream.app.internal.crew.Watchdog;
import io.odestream.app.internal.feeds.Contents;
import io.odestream.app.internal.feeds.FeedReader;
import io.odestream.app.internal.feeds.FeedSettings;
import io.odestream.app.internal.feeds.NameRules;
import io.odestream.app.internal.feeds.Timing;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.schemas.internal.registry.RegistryUnavailableException;
import io.odestream.schemas.internal.wire.DocumentReader;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Sample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Decodes records, and keys their samples by asset. It keeps no state. */
final class ReadProcessor extends ContextualProcessor<byte[], byte[], byte[], Message> {
    private record Feed(FeedReader reader, Timing timing) {}

    private final Blueprint blueprint;
    private final DeadLetters deadLetters;
    private final Watchdog watchdog;
    private final Map<String, Feed> feeds = new HashMap<>();

    ReadProcessor(
            Blueprint blueprint,
            Map<String, FeedSettings> settings,
            DocumentReader documents,
            DeadLetters deadLetters,
            Watchdog watchdog) {
        this.watchdog = watchdog;
        this.blueprint = blueprint;
        this.deadLetters = deadLetters;
        settings.forEach((topic, feed) -> feeds.put(
                topic,
                new Feed(
                        new FeedReader(feed, documents),
                        feed.timing(blueprint.service().grace()))));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Origin origin = DeadLetters.originOf(context().recordMetadata().orElseThrow(), record);
        Feed feed = requireNonNull(feeds.get(origin.topic()));
        if (origin.topic().equals(blueprint.topics().measurements()) && passesAction(record, origin, feed)) {
            return;
        }
        Contents contents = blueprint.registryWait().until(() -> read(feed, record, origin));
        if (contents == null) {
            return;
        }
        contents.dropped().forEach((reason, why) -> deadLetters.drop(context(), origin, reason, why));
        for (String asset : contents.assets()) {
            List<Sample> samples = contents.samples().getOrDefault(asset, List.of());
            // Several assets' shares of a batch do not each carry the whole of it.
            Origin carried = contents.samples().size() > 1 || samples.isEmpty() ? origin.withoutBytes() : origin;
            Arrival arrival = new Arrival(carried, record.timestamp() / 1000.0, feed.timing());
            byte[] key = asset.getBytes(UTF_8);
            for (Delivery piece : new Delivery(arrival, samples, contents.repeatedHour(asset), contents.losses(asset))
                    .pieces(blueprint.largestValue())) {
                forward(key, piece, origin, record.timestamp());
            }
        }
    }

    /** Whether the record is an action, which has then been passed on or become a dead letter. */
    private boolean passesAction(Record<byte[], byte[]> record, Origin origin, Feed feed) {
        try {
            Optional<Action> action = ActionRecord.in(record.headers());
            if (action.isPresent()) {
                byte[] key = NameRules.requireAsset(record.key() == null ? "" : new String(record.key(), UTF_8))
                        .getBytes(UTF_8);
                forward(
                        key,
                        new Delivery(
                                new Arrival(Origin.NONE, record.timestamp() / 1000.0, feed.timing()), action.get()),
                        origin,
                        record.timestamp());
            }
            return action.isPresent();
        } catch (BadInputException e) {
            deadLetters.drop(context(), origin, DropReason.MALFORMED, String.valueOf(e.getMessage()));
            return true;
        }
    }

    private void forward(byte[] asset, Delivery delivery, Origin origin, long timestamp) {
        Message message = isInPlace(asset, origin) ? new Message.InPlace(delivery) : new Message.Misplaced(delivery);
        context().forward(new Record<>(asset, message, timestamp));
    }

    /** Null if the reader itself broke down, which it would again at every start; the record is then a dead letter. */
    private @Nullable Contents read(Feed feed, Record<byte[], byte[]> record, Origin origin) {
        Header schema = record.headers().lastHeader(DocumentReader.SCHEMA_HEADER);
        Watchdog.Pulse pulse = watchdog.pulse();
        pulse.beat(origin);
        try {
            return feed.reader().read(record.key(), record.value(), schema == null ? null : schema.value());
        } catch (RegistryUnavailableException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            deadLetters.drop(context(), origin, DropReason.MALFORMED, "reading it failed with " + e);
            return null;
        } finally {
            pulse.rest();
        }
    }

    /** Records that are not keyed by their asset all take the long way, so that none overtakes another. */
    private boolean isInPlace(byte[] asset, Origin origin) {
        return Arrays.equals(asset, origin.key())
                && origin.partition() == blueprint.partitionOf(asset)
                && origin.topic().equals(blueprint.topics().measurements());
    }
}
