package io.odestream.solver.internal.identification.control;

import static io.odestream.solver.internal.identification.control.ControlThresholds.PROPORTIONAL;
import static io.odestream.solver.internal.identification.control.ControlThresholds.SURE;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Recognises a set-point that has been named as an input beside its controller's output. The two and the state's readings
 * obey the controller's law, which fits them better than the plant's does, so a search must not be offered both.
 */
public final class SetPoints {
    /** A controller has answered a move within so many readings, even if only its integral sees the set-point. */
    private static final int ANSWER = 8;

    private SetPoints() {}

    /** Whether a state follows an input one to one, and a busier input answers each of its moves in proportion. */
    public static boolean includes(
            String input, List<String> states, List<String> inputs, Function<String, List<Series>> runs) {
        return states.stream().map(runs).anyMatch(state -> {
            double[] target = readWith(state, runs.apply(input));
            return follows(
                            state.stream()
                                    .flatMapToDouble(run -> Arrays.stream(run.values()))
                                    .toArray(),
                            target)
                    && inputs.stream()
                            .filter(other -> !other.equals(input))
                            .anyMatch(other -> answers(readWith(state, runs.apply(other)), target));
        });
    }

    /** A signal as it stood at each reading of a state. */
    private static double[] readWith(List<Series> state, List<Series> signal) {
        return IntStream.range(0, state.size())
                .boxed()
                .flatMapToDouble(run -> Arrays.stream(state.get(run).times())
                        .map(
                                signal.get(run).size() == 0
                                        ? time -> Double.NaN
                                        : new InputCurve(signal.get(run), InputShape.HOLD)::at))
                .toArray();
    }

    /** Closer than any constant could. */
    private static boolean follows(double[] state, double[] target) {
        return state.length > ANSWER
                && Statistics.rootMeanSquare(MathArrays.ebeSubtract(state, target))
                        < Math.sqrt(Statistics.variance(target));
    }

    private static boolean answers(double[] output, double[] target) {
        double[] changes = new double[output.length - ANSWER];
        Arrays.setAll(changes, row -> output[row + ANSWER] - output[row]);
        int[] moves = movesOf(target);
        double shared = 0;
        double asked = 0;
        double given = 0;
        for (int row : moves) {
            double move = target[row + ANSWER] - target[row];
            shared += move * changes[row];
            asked += move * move;
            given += changes[row] * changes[row];
        }
        double usual = SURE * Statistics.scale(changes, 0);
        return movesOf(output).length > moves.length
                && shared * shared > asked * Math.max(PROPORTIONAL * given, usual * usual);
    }

    /** The rows after which a signal moves, but for the last few. */
    private static int[] movesOf(double[] values) {
        return IntStream.range(0, values.length - ANSWER)
                .filter(row -> values[row + 1] != values[row])
                .toArray();
    }
}
