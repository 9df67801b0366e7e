package io.odestream.app.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.app.internal.assets.Origin;
import io.odestream.app.internal.cluster.RecordHeader;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.fleet.Observer;
import io.odestream.schemas.internal.wire.DocumentReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what is not used, and sends what a person should see to the dead-letter topic. Shared by all threads. */
final class DeadLetters {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);

    /** With a value of the largest size, a key, a message and headers of these lengths stay under Kafka's default limit. */
    private static final int LONGEST_KEY = 4096;

    private static final int LONGEST_MESSAGE = 1000;
    private static final int HEADER_BYTES = 32 << 10;

    /** A broken feed gets one line in the log for each reason in this time. */
    private static final long QUIET_MILLIS = 30_000;

    private final String topic;
    private final Observer observer;
    private final int longestValue;
    private final Map<DropReason, Long> lastLogged = new ConcurrentHashMap<>();

    DeadLetters(Blueprint blueprint) {
        topic = blueprint.topics().deadLetters();
        observer = blueprint.observer();
        longestValue = Math.max(0, Math.min(DocumentReader.MAX_BYTES, blueprint.largestValue() - HEADER_BYTES));
    }

    /** A record as its dead letter will have it: with the headers that fit, but for those of an earlier dead letter. */
    static Origin originOf(RecordMetadata source, Record<byte[], byte[]> record) {
        List<Origin.OriginHeader> headers = new ArrayList<>(0);
        int room = HEADER_BYTES;
        for (Header header : record.headers()) {
            int bytes =
                    Integer.BYTES + 3 * header.key().length() + (header.value() == null ? 0 : header.value().length);
            if (bytes <= room && !header.key().startsWith("odestream.")) {
                headers.add(new Origin.OriginHeader(header.key(), header.value()));
                room -= bytes;
            }
        }
        return new Origin(
                source.topic(),
                source.partition(),
                source.offset(),
                cut(record.key(), LONGEST_KEY),
                record.value(),
                headers);
    }

    /** The letter has the origin's key, value and headers, so that it can be mended and sent again. */
    void drop(ProcessorContext<byte[], Message> context, Origin origin, DropReason reason, String why) {
        observer.dropped(reason);
        if (!reason.makesDeadLetter()) {
            if (lastLogged.putIfAbsent(reason, 0L) == null) {
                LOG.info("Readings were left out as {}: {}. From now on that is only counted", reason, why);
            }
            return;
        }
        String message = why.length() > LONGEST_MESSAGE ? why.substring(0, LONGEST_MESSAGE) + "..." : why;
        Headers headers = new RecordHeaders();
        origin.headers().forEach(own -> headers.add(own.name(), own.value()));
        RecordHeader.REASON.put(headers, reason);
        RecordHeader.MESSAGE.put(headers, message);
        if (!origin.topic().isEmpty()) {
            RecordHeader.SOURCE.put(headers, origin);
        }
        byte[] value = origin.value();
        if (value != null && value.length > longestValue) {
            RecordHeader.TRUNCATED.put(headers, value.length);
        }
        long now = context.currentSystemTimeMs();
        Message letter = new Message.Outgoing(topic, cut(value, longestValue));
        context.forward(new Record<>(origin.key(), letter, now, headers));
        log(reason, origin, message, now);
    }

    private void log(DropReason reason, Origin origin, String message, long now) {
        if (now - lastLogged.getOrDefault(reason, 0L) >= QUIET_MILLIS) {
            lastLogged.put(reason, now);
            byte[] key = cut(origin.key(), 255);
            String whose = key == null ? "" : " of \"" + new String(key, UTF_8) + "\"";
            LOG.warn("A record{} went to {} as {}: {}", whose, topic, reason, message);
        }
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int length) {
        return bytes == null || bytes.length <= length ? bytes : Arrays.copyOf(bytes, length);
    }
}
