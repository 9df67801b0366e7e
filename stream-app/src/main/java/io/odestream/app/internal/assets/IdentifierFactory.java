package io.odestream.app.internal.assets;

import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Trace;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gives each asset an {@link Identifier} with its own settings. */
public record IdentifierFactory(Function<String, Settings> settings) implements Learner.Factory {
    @Override
    public Learner create(String asset) {
        Settings given = settings.apply(asset);
        return new Adapter(new Identifier(given), given, () -> settings.apply(asset));
    }

    @Override
    public Learner restore(String asset, byte[] checkpoint) {
        Settings given = settings.apply(asset);
        return new Adapter(Identifier.restore(given, checkpoint), given, () -> settings.apply(asset));
    }

    private record Adapter(Identifier identifier, Settings given, Supplier<Settings> current) implements Learner {
        @Override
        public List<Event> accept(Sample sample, Runnable pause) {
            return identifier.accept(sample, pause);
        }

        @Override
        public byte[] checkpoint() {
            return identifier.checkpoint();
        }

        @Override
        public List<Trace> traces() {
            return identifier.traces();
        }

        @Override
        public Effort effort() {
            return identifier.effort();
        }

        @Override
        public boolean resumed() {
            return identifier.resumed();
        }

        @Override
        public boolean isOutdated() {
            return !given.equals(current.get());
        }

        @Override
        public List<Excerpt> excerpts(Alert alert) {
            return identifier.excerpts(alert);
        }

        @Override
        public List<Event> acceptBaseline() {
            return identifier.acceptBaseline();
        }

        @Override
        public List<Event> dismiss(int incident) {
            return identifier.dismiss(incident);
        }

        @Override
        public List<Event> resume() {
            return identifier.resume();
        }
    }
}
