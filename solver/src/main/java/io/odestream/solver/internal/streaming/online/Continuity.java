package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.MOST_UNEXPLAINED;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.ALL_BUT_EXACT;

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
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Asks the equations for a second opinion when a relation breaks. A relation is linear, so it also breaks when a plant
 * that is still being learnt swings somewhere new. If one set of equations leaves nothing but noise on both sides
 * of the break, the law has not changed.
 *
 * @param finding the best equations of all the readings
 * @param readings of the state whose relation broke
 */
record Continuity(TextbookFit finding, Series readings, int state, double since) {

    static boolean holds(Context context, Run held, int state, double since) {
        Series readings = held.states().get(state);
        // Any curve through a still signal that then leaves its level would pass for an unstable equation.
        if (!SignalProfile.moves(readings.slice(0, readings.firstFrom(since)))
                || !Predictability.of(Dataset.of(context.plant(), held))
                        .lacking()
                        .isEmpty()) {
            return false;
        }
        TextbookFit finding =
                context.expecting(true).search(held, new double[held.states().size()], new int[0]);
        return finding != null
                && new Continuity(finding, readings, state, since).holds(FalseAlertBudget.sure(context.plant()));
    }

    private boolean holds(double sure) {
        return predicts() && coversTheBreak() && errorsSince() < sure && innovationsSince() < sure;
    }

    /** Within a first cycle even the true terms predict held-out parts badly, so only disturbed equations have to. */
    private boolean predicts() {
        return finding.explainsAll() || finding.unexplained() <= (finding.exact() ? MOST_UNEXPLAINED : ALL_BUT_EXACT);
    }

    /** Whether the search has kept most readings since the break, and not taken them for an upset or for outliers. */
    private boolean coversTheBreak() {
        Series kept = finding.data().run().states().get(state);
        return finding.data().upsets().stream().noneMatch(upset -> upset.end() >= since)
                && kept.size() - kept.firstFrom(since) >= (readings.size() - readings.firstFrom(since)) / 2;
    }

    /** The standard deviations by which all readings since the break, outliers too, are too far from the fit. */
    private double errorsSince() {
        double[] errors = Dataset.errors(readings, finding.solved(), state);
        return deviations(
                errors, readings.firstFrom(since), finding.solved().noise().sensor()[state]);
    }

    /** The same of any state's innovations, since disturbances could hide a change. */
    private double innovationsSince() {
        HorizonProblem solved = finding.solved();
        int first = Math.max(0, solved.guess().firstFrom(since) - 1);
        Sweep sweep = new Sweep(solved);
        sweep.evidence();
        return IntStream.range(0, solved.noise().sensor().length)
                .mapToDouble(each -> deviations(sweep.innovations(each), first, 1))
                .max()
                .orElse(0);
    }

    private static double deviations(double[] errors, int first, double noise) {
        double[] later = Arrays.copyOfRange(errors, first, errors.length);
        return ChiSquare.deviations(Cholesky.dot(later, later) / (noise * noise), later.length);
    }
}
