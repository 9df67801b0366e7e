package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.EXCESS_POWER;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.LOAD_ALLOWANCE;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.MUCH_WORSE;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.AS_WELL;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.identification.laws.Belief;
import io.odestream.solver.internal.identification.laws.FittedLaw;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.preparation.signals.Run;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * A law that is being followed, with how large its statistics run.
 *
 * @param inflation how many times larger than noise explains its statistic of drift runs in quiet horizons
 * @param power the misfit of a quiet horizon, for each degree of freedom
 * @param deviance of one reading, when it was learnt
 */
record WatchedLaw(Belief belief, boolean exact, boolean undisturbed, double inflation, double power, double deviance) {
    /** The estimate forgets over about this many horizons of movement. */
    private static final double MEMORY = 16;

    /** Of a law that was found in some readings, whose horizons show how large the statistics run. */
    static WatchedLaw of(FittedLaw fitted, Inquiry inquiry, double horizon) {
        Run run = inquiry.data().run();
        List<Law.Trial> trials = DoubleStream.iterate(
                        run.end(), end -> end - horizon >= Math.max(run.start(), inquiry.from()), end -> end - horizon)
                .limit((long) MEMORY)
                .mapToObj(end -> fitted.law().trial(inquiry.between(end - horizon, end)))
                .filter(Objects::nonNull)
                .toList();
        DoubleSummaryStatistics drifts = trials.stream()
                .map(Law.Trial::evidence)
                .mapToDouble(it -> (it.misfit() - it.leastChiSquare()) / Math.max(it.terms().length, 1))
                .summaryStatistics();
        DoubleSummaryStatistics powers = trials.stream()
                .mapToDouble(it -> it.evidence().leastChiSquare() / it.freedom())
                .summaryStatistics();
        Merit merit = fitted.merit();
        return new WatchedLaw(
                new Belief(fitted.law(), fitted.covariance()),
                merit.exact(),
                merit.explainsAll(),
                Math.max(1, merit.exact() ? drifts.getAverage() : MUCH_WORSE * drifts.getMax()),
                Math.max(1, merit.exact() ? powers.getAverage() : powers.getMax()),
                perReading(fitted, inquiry));
    }

    static double perReading(FittedLaw fitted, Inquiry inquiry) {
        return fitted.merit().deviance()
                / fitted.law().states().stream()
                        .mapToInt(state -> inquiry.signal(state).readings().size())
                        .sum();
    }

    static boolean isAsGood(Merit merit, boolean wasExact, boolean wasUndisturbed, double worse) {
        return merit.explainsAll() || (!wasUndisturbed && (merit.exact() || !wasExact) && worse < Math.log(AS_WELL));
    }

    /** In standard deviations, by the larger of the two tests. */
    double surprise(Law.Trial trial, double tolerance) {
        Evidence evidence = trial.evidence();
        double least = evidence.leastChiSquare();
        double drift = ChiSquare.deviations(
                (belief.loosened(tolerance).misfit(evidence) - least) / inflation, evidence.terms().length);
        double misfit = least > (exact ? EXCESS_POWER : MUCH_WORSE) * power * trial.freedom()
                ? ChiSquare.deviations(least / power, trial.freedom())
                : 0;

        return Math.max(undisturbed ? drift : drift / LOAD_ALLOWANCE, misfit);
    }

    /** The same, but an approximation, which hardly any drift surprises, must also fit with its parameters as they are. */
    double distance(Law.Trial trial, double tolerance) {
        double misfit = trial.evidence().misfit();
        boolean off = !exact && misfit > MUCH_WORSE * power * trial.freedom();
        return Math.max(surprise(trial, tolerance), off ? ChiSquare.deviations(misfit / power, trial.freedom()) : 0);
    }

    /** At rest nothing is learnt and so nothing is forgotten: the law is held, and its uncertainty cannot wind up. */
    WatchedLaw after(Law.Trial trial) {
        Evidence evidence = trial.evidence().times(1 / inflation);
        Belief faded = belief.faded(1 + Math.min(1 / MEMORY, belief.weightOf(evidence)));
        return believing(faded.after(evidence));
    }

    WatchedLaw believing(Belief other) {
        return new WatchedLaw(other, exact, undisturbed, inflation, power, deviance);
    }

    /** Whether a fit of the same states explains its readings as well as this law explained its own. */
    boolean isMatchedBy(FittedLaw fitted, Inquiry inquiry) {
        return isAsGood(fitted.merit(), exact, undisturbed, perReading(fitted, inquiry) - deviance);
    }
}
