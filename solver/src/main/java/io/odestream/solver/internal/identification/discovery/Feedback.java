package io.odestream.solver.internal.identification.discovery;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Jitter;
import io.odestream.solver.internal.preparation.signals.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the inputs that repeat the noise of the states' readings, and so are computed from them. */
final class Feedback {
    /** A state is read with another if it has a reading at this share of the other's times; blanks and spikes take the rest. */
    private static final double TOGETHER = 0.8;

    private Feedback() {}

    /** Their names. */
    static List<String> inputs(Dataset data) {
        List<InputCurve> inputs = data.run().inputs();
        List<Series> left = new ArrayList<>(data.run().states());
        left.removeIf(state -> state.size() < Advice.FEWEST_READINGS);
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
        return found.stream().mapToObj(data.plant().variables().inputs()::get).toList();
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
