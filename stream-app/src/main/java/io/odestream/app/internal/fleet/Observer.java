package io.odestream.app.internal.fleet;

import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/**
 * Told of the service's work as it happens, on the stream threads, so methods must be quick and safe to call at once.
 * Calls come before the transaction commits: after a crash or a rebalance, some work is reported twice.
 */
public interface Observer {
    /** Ignores everything. */
    Observer NONE = new Observer() {};

    /** The Kafka Streams client is about to start; its own metrics can be bound. */
    default void starting(KafkaStreams streams) {}

    /** Told once, before that: how to ask how many assets are in a search or other long work. */
    default void searches(IntSupplier underWay) {}

    /** Samples of an asset arrived. Called for every record. */
    default void samples(String asset, int count) {}

    /** A record, or part of one, was not used. */
    default void dropped(DropReason reason) {}

    /** One sample caused this work, which took this long. */
    default void solved(String asset, Effort work, long nanos) {}

    /** How long after its Kafka timestamp a record was processed. Sampled about once a second for each partition. */
    default void lag(int partition, long millis) {}

    /** The bytes in a partition's backlog, and whether its records are left in Kafka for that. Told when they change. */
    default void backlog(int partition, long bytes, boolean full) {}

    /** An asset has been refused, parked or paused, or with null is so no longer. */
    default void halted(String asset, @Nullable Halt halt) {}

    /** An asset's open incidents have changed, or it has come to this instance. An alert that changes them is told first. */
    default void incidents(String asset, List<IncidentRecord> open) {}

    /** An action was taken. */
    default void acted(String asset, Action action) {}

    /** An event was published. */
    default void event(String asset, Event event) {}

    /** An asset with a model from earlier has come to this instance, by a restart or a rebalance. */
    default void arrived(String asset, ModelUpdate latest) {}

    /** An asset is no longer held by this instance. */
    default void left(String asset) {}
}
