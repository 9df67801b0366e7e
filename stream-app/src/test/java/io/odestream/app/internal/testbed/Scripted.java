package io.odestream.app.internal.testbed;

import io.odestream.app.internal.assets.Learner;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Trace;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A learner that raises the alert that a sample spells: the signal is named after its kind, and the value is the incident.
 * Each other sample gives a model whose horizon counts them. It notes the calls that it gets.
 */
public final class Scripted implements Learner.Factory {
    public final List<String> calls = new CopyOnWriteArrayList<>();

    public static Sample raise(double time, Alert.Kind kind, int incident) {
        return new Sample(time, List.of(kind.name()), new double[] {incident});
    }

    @Override
    public Learner create(String asset) {
        return new Player(0);
    }

    @Override
    public Learner restore(String asset, byte[] checkpoint) {
        return new Player(Tallying.countIn(checkpoint));
    }

    private final class Player extends Tallying {

        Player(long count) {
            super(count);
        }

        @Override
        public List<Event> accept(Sample sample, Runnable pause) {
            String signal = sample.signals().get(0);
            if (signal.equals("x")) {
                count++;
                return List.of(model(sample.time()));
            }
            return List.of(new Alert(
                    sample.time(),
                    Alert.Kind.valueOf(signal),
                    (int) sample.values()[0],
                    sample.time() - 1,
                    "Look at x.",
                    7,
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    null,
                    null,
                    List.of("x")));
        }

        /** The three seconds before the alert, at which x reads the alert's time and was expected to read 0. */
        @Override
        public List<Excerpt> excerpts(Alert alert) {
            double[] times = {alert.time() - 2, alert.time() - 1, alert.time()};
            double[] values = {alert.time(), alert.time(), alert.time()};
            return List.of(
                    new Excerpt("x", false, new Trace.Curve(times, values), new Trace.Curve(times, new double[3])));
        }

        @Override
        public List<Event> acceptBaseline() {
            return called("accept");
        }

        @Override
        public List<Event> dismiss(int incident) {
            return called("dismiss " + incident);
        }

        @Override
        public List<Event> resume() {
            return called("resume");
        }

        private List<Event> called(String call) {
            calls.add(call + " after " + count);
            return List.of(model(0));
        }

        private ModelUpdate model(double time) {
            return new ModelUpdate(
                    time, Phase.TRACKING, (double) count, Model.of(List.of(), List.of(), InputShape.HOLD));
        }
    }
}
