package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.CONTROLLER_ADDS;

import io.odestream.solver.internal.preparation.signals.Jitter;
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

    private ControllerOutputs() {}

    /**
     * @param known the relations so far. A watched signal does not become the output of what was its input, however far an
     *     upset has moved it
     */
    static BitSet in(Lesson lesson, RelationSet known) {
        int[] signals = IntStream.range(0, lesson.habits().size())
                .filter(lesson::isUsable)
                .toArray();
        Jitter[] jitters = Arrays.stream(signals).mapToObj(lesson::jitter).toArray(Jitter[]::new);
        BendSigns[] signs = Arrays.stream(jitters).map(BendSigns::of).toArray(BendSigns[]::new);
        BitSet outputs = new BitSet();
        for (int output = 0; output < signals.length; output++) {
            for (int reading = 0; reading < signals.length; reading++) {
                // A change that has been reported is nothing that a controller added.
                int from = Math.max(
                        lesson.history().since(signals[output]),
                        lesson.history().since(signals[reading]));
                if (output != reading
                        && signs[reading].mayBeRepeatedBy(signs[output])
                        && jitters[reading].isRepeatedBy(jitters[output])
                        && !(known.watchOf(signals[output]) != null && known.isInput(signals[reading]))
                        && movement(lesson, signals[output], from, jitters[output])
                                > CONTROLLER_ADDS * movement(lesson, signals[reading], from, jitters[reading])) {
                    outputs.set(signals[output]);
                }
            }
        }
        return outputs;
    }

    private static double movement(Lesson lesson, int signal, int from, Jitter jitter) {
        Habit habit = from == 0
                ? lesson.habits().get(signal)
                : Habit.of(
                        lesson.history(),
                        signal,
                        Arrays.stream(lesson.rows()).filter(row -> row >= from).toArray(),
                        false);
        return habit.spread() * habit.largestStep() / Math.pow(jitter.usual(), 2);
    }
}
