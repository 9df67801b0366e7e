package io.odestream.solver.internal.identification.control;

import static io.odestream.solver.internal.identification.control.ControlThresholds.TOGETHER;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Jitter;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the inputs that repeat the noise of the states' readings, and so are computed from them. */
public final class Feedback {

    private Feedback() {}

    /** Their numbers, judged by the states that have at least so many readings. */
    public static IntStream inputs(Run run, int fewestReadings) {
        List<InputCurve> inputs = run.inputs();
        List<Series> left = new ArrayList<>(run.states());
        left.removeIf(state -> state.size() < fewestReadings);
        BitSet found = new BitSet();
        while (!left.isEmpty() && !inputs.isEmpty()) {
            double[] times = left.get(0).times();
            List<Series> together =
                    left.stream().filter(state -> isReadAt(state, times)).toList();
            List<Jitter> sensors = together.stream()
                    .map(state -> jitter(new InputCurve(state, InputShape.LINEAR), times))
                    .toList();
            IntStream.range(0, inputs.size())
                    .filter(u -> inputs.get(u).readings().size() > 0
                            && jitter(inputs.get(u), times).repeats(sensors))
                    .forEach(found::set);
            left.removeAll(together);
        }
        return found.stream();
    }

    private static boolean isReadAt(Series state, double[] times) {
        return Arrays.stream(times)
                        .filter(time -> Arrays.binarySearch(state.times(), time) >= 0)
                        .count()
                >= TOGETHER * times.length;
    }

    private static Jitter jitter(InputCurve signal, double[] times) {
        return Jitter.of(Arrays.stream(times).map(signal::at).toArray());
    }
}
