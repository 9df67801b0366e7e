package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Predictability;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Asks the equations for a second opinion when a relation breaks. A relation is linear, so it also breaks when a plant
 * that is still being learnt swings somewhere new. If one set of equations leaves nothing but noise on both sides
 * of the break, the law has not changed.
 */
final class Continuity {
    /** The readings since the break may be this many standard deviations further from the fit than noise would put them. */
    private static final double ORDINARY = 4;

    /** Equations that miss less than this share of the variance count, even if a trace of colour is left. */
    private static final double ALL_BUT_EXACT = 0.005;

    private Continuity() {}

    static boolean holds(Context context, Run held, int state, double since) {
        Series readings = held.states().get(state);
        int first = readings.firstFrom(since);
        // Any curve through a still signal that then leaves its level would pass for an unstable equation.
        if (!SignalProfile.moves(readings.slice(0, first))
                || !Predictability.of(Dataset.of(context.plant(), held))
                        .lacking()
                        .isEmpty()) {
            return false;
        }
        TextbookFit finding =
                context.expecting(true).search(held, new double[held.states().size()], new int[0]);
        // Within a first cycle even the true terms predict held-out parts badly, so only disturbed equations have to.
        if (finding == null
                || (!finding.explainsAll()
                        && finding.unexplained() > (finding.exact() ? TextbookFit.MOSTLY_PREDICTED : ALL_BUT_EXACT))) {
            return false;
        }
        // The search leaves out what it takes for outliers and upsets, so the readings themselves are asked.
        double[] errors = Arrays.copyOfRange(Dataset.errors(readings, finding.solved(), state), first, readings.size());
        double chiSquare = errors.length
                * Math.pow(
                        Statistics.rootMeanSquare(errors)
                                / finding.solved().noise().sensor()[state],
                        2);
        return finding.data().upsets().stream().noneMatch(upset -> upset.end() >= since)
                && finding.data().run().states().get(state).size()
                                - finding.data().run().states().get(state).firstFrom(since)
                        >= errors.length / 2
                && ChiSquare.deviations(chiSquare, errors.length) < ORDINARY
                && surprise(finding.solved(), since) < ORDINARY;
    }

    /** The standard deviations by which the innovations since a time are too large; disturbances could hide a change. */
    private static double surprise(HorizonProblem solved, double since) {
        int first = Math.max(0, solved.guess().firstFrom(since) - 1);
        Sweep sweep = new Sweep(solved);
        sweep.evidence();
        return IntStream.range(0, solved.noise().sensor().length)
                .mapToObj(state -> Arrays.copyOfRange(
                        sweep.innovations(state), first, solved.guess().length()))
                .mapToDouble(
                        innovations -> ChiSquare.deviations(Cholesky.dot(innovations, innovations), innovations.length))
                .max()
                .orElse(0);
    }
}
