package io.odestream.app.internal.testbed;

import io.odestream.app.internal.assets.Learner;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A learner that shows what reaches it: each sample gives a model whose note describes the sample and whose horizon
 * counts the samples so far.
 */
public final class Echo implements Learner.Factory {
    private final Consumer<Sample> beforeEach;
    private final int checkpointBytes;

    public Echo() {
        this(sample -> {}, Long.BYTES);
    }

    /** {@code beforeEach} may take its time or throw, as a solver might. */
    public Echo(Consumer<Sample> beforeEach, int checkpointBytes) {
        this.beforeEach = beforeEach;
        this.checkpointBytes = checkpointBytes;
    }

    public static String heard(Event event) {
        return ((ModelUpdate) event).model().notes().get(0).text();
    }

    public static long count(Event event) {
        return (long) ((ModelUpdate) event).horizon();
    }

    @Override
    public Learner create(String asset) {
        return new Counter(0);
    }

    @Override
    public Learner restore(String asset, byte[] checkpoint) {
        return new Counter(Tallying.countIn(checkpoint));
    }

    private final class Counter extends Tallying {

        Counter(long count) {
            super(count);
        }

        @Override
        public List<Event> accept(Sample sample, Runnable pause) {
            beforeEach.accept(sample);
            List<Note> note = List.of(new Note(Note.Kind.ADVICE, Recordings.describe(sample)));
            Model model = new Model(
                    Status.CONVERGED, List.of(), List.of(), InputShape.HOLD, List.of(), Map.of(), List.of(), note);
            return List.of(new ModelUpdate(sample.time(), Phase.TRACKING, (double) ++count, model));
        }

        @Override
        public byte[] checkpoint() {
            return ByteBuffer.allocate(checkpointBytes)
                    .putLong(checkpointBytes - Long.BYTES, count)
                    .array();
        }

        @Override
        public Effort effort() {
            return new Effort(count, 0, 0, 0);
        }
    }
}
