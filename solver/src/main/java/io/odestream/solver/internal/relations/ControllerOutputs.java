package io.odestream.solver.internal.relations;

import io.odestream.solver.internal.signals.Jitter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Recognises a controller's output that has not been named as an input. Its relation would break at every move of the
 * set-point and every retuning, neither of which is a change of the plant.
 *
 * <p>Such an output repeats the noise of the reading that it is computed from. So does the reading repeat the output's,
 * but the output also holds what the controller adds: the integral, and a kick at each move.
 */
final class ControllerOutputs {
    /** Beside its noise, the output's spread times its largest step is at least this many times the reading's. */
    private static final double ADDS = 1.5;

    private ControllerOutputs() {}

    static BitSet in(Lesson lesson) {
        int[] signals = IntStream.range(0, lesson.habits().size())
                .filter(lesson::isUsable)
                .toArray();
        Jitter[] jitters = new Jitter[signals.length];
        double[] movement = new double[signals.length];
        for (int i = 0; i < signals.length; i++) {
            double[] values = lesson.history().values(signals[i]);
            Habit habit = lesson.habits().get(signals[i]);
            jitters[i] = Jitter.of(
                    Arrays.stream(lesson.rows()).mapToDouble(row -> values[row]).toArray());
            movement[i] = habit.spread() * habit.largestStep() / Math.pow(jitters[i].usual(), 2);
        }
        BitSet outputs = new BitSet();
        for (int output = 0; output < signals.length; output++) {
            for (int reading = 0; reading < signals.length; reading++) {
                if (movement[output] > ADDS * movement[reading] && jitters[reading].isRepeatedBy(jitters[output])) {
                    outputs.set(signals[output]);
                }
            }
        }
        return outputs;
    }
}
