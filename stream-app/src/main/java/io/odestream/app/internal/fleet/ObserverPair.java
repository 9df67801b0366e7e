package io.odestream.app.internal.fleet;

import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** Tells two observers of everything. */
public record ObserverPair(Observer first, Observer second) implements Observer {
    @Override
    public void starting(KafkaStreams streams) {
        first.starting(streams);
        second.starting(streams);
    }

    @Override
    public void searches(IntSupplier underWay) {
        first.searches(underWay);
        second.searches(underWay);
    }

    @Override
    public void samples(String asset, int count) {
        first.samples(asset, count);
        second.samples(asset, count);
    }

    @Override
    public void dropped(DropReason reason) {
        first.dropped(reason);
        second.dropped(reason);
    }

    @Override
    public void solved(String asset, Effort work, long nanos) {
        first.solved(asset, work, nanos);
        second.solved(asset, work, nanos);
    }

    @Override
    public void lag(int partition, long millis) {
        first.lag(partition, millis);
        second.lag(partition, millis);
    }

    @Override
    public void backlog(int partition, long bytes, boolean full) {
        first.backlog(partition, bytes, full);
        second.backlog(partition, bytes, full);
    }

    @Override
    public void halted(String asset, @Nullable Halt halt) {
        first.halted(asset, halt);
        second.halted(asset, halt);
    }

    @Override
    public void incidents(String asset, List<IncidentRecord> open) {
        first.incidents(asset, open);
        second.incidents(asset, open);
    }

    @Override
    public void acted(String asset, Action action) {
        first.acted(asset, action);
        second.acted(asset, action);
    }

    @Override
    public void event(String asset, Event event) {
        first.event(asset, event);
        second.event(asset, event);
    }

    @Override
    public void arrived(String asset, ModelUpdate latest) {
        first.arrived(asset, latest);
        second.arrived(asset, latest);
    }

    @Override
    public void left(String asset) {
        first.left(asset);
        second.left(asset);
    }
}
