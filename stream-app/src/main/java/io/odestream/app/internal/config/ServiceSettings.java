package io.odestream.app.internal.config;

import static java.util.Objects.requireNonNullElse;

import io.odestream.app.internal.feeds.TimeSpan;
import io.odestream.schemas.internal.wire.Format;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code service}.
 *
 * @param applicationId names the consumer group and the internal topics; instances that share it share the assets
 * @param outputFormat null for Avro if there is a Schema Registry, and else JSON
 * @param grace how far out of order samples may come, unless their feed says otherwise
 * @param idle how long an asset stays in memory without a record
 * @param maxBacklogMb how much of one partition may wait on disk before its records are left in Kafka
 */
public record ServiceSettings(
        String applicationId,
        String dataDir,
        Integer threads,
        @Nullable Format outputFormat,
        TimeSpan grace,
        TimeSpan idle,
        Integer maxAssetsPerPartition,
        Integer maxBacklogMb) {

    public ServiceSettings {
        applicationId = TopicSettings.name("application-id", applicationId, "odestream");
        dataDir = requireNonNullElse(dataDir, "odestream-data");
        threads = TopicSettings.count("threads", threads, 1, 256);
        grace = requireNonNullElse(grace, TimeSpan.ZERO);
        idle = requireNonNullElse(idle, TimeSpan.parse("10m"));
        maxAssetsPerPartition =
                TopicSettings.count("max-assets-per-partition", maxAssetsPerPartition, 10_000, 10_000_000);
        maxBacklogMb = TopicSettings.count("max-backlog-mb", maxBacklogMb, 256, 100_000);
    }

    public long maxBacklogBytes() {
        return maxBacklogMb * 1_000_000L;
    }
}
