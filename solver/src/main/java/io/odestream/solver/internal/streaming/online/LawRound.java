package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.HYSTERESIS;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.CLEAR_HORIZONS;

import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.hypotheses.Hypotheses;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.streaming.monitoring.FalseAlertBudget;
import java.util.Optional;

/**
 * What one round of {@link LawExamining} finds. The old terms are fitted first, and only if they no longer do are others
 * sought.
 *
 * @param readings since the alarm
 * @param holds whether the old laws explain the newest of those as they are
 * @param informative whether the readings can show what has changed
 * @param laws that explain them as well as the old ones once did
 * @param change from the baseline to those
 */
record LawRound(
        Inquiry readings,
        boolean holds,
        boolean informative,
        Optional<Explanation> laws,
        Optional<ModelChange> change) {

    static LawRound hold(Context context, LawExamining stage, Run held, double now) {
        Plant plant = context.plant();
        LawMonitor monitor = stage.monitor();
        Inquiry since = Inquiry.of(Dataset.of(plant, held), stage.alarm());
        boolean holds = monitor.holds(plant, held, Math.max(stage.alarm(), now - CLEAR_HORIZONS * monitor.horizon()));
        // That the states stand still is telling too, if the laws say that they should not.
        boolean informative = Advice.whyUninformative(since.data()) == null
                || (!holds && !since.data().survey().moves());
        Optional<Explanation> laws =
                informative ? explain(monitor, since, context.expecting(true).means()) : Optional.empty();
        return new LawRound(since, holds, informative, laws, laws.map(found -> change(monitor, found, since)));
    }

    private static Optional<Explanation> explain(LawMonitor monitor, Inquiry since, Means means) {
        Optional<Explanation> old = monitor.refit(since, means);
        if (old.isPresent() && monitor.isMatchedLawByLaw(old.get(), since)) {
            return old.filter(Explanation::converged);
        }
        return Hypotheses.best(since, means)
                .filter(found -> monitor.isMatchedBy(found, since))
                .filter(found ->
                        old.isEmpty() || paysForItsChange(found, old.get(), change(monitor, found, since), since));
    }

    /** Other terms may be just another way to describe the plant, so each that comes or goes costs as a parameter does. */
    private static boolean paysForItsChange(Explanation found, Explanation old, ModelChange change, Inquiry since) {
        int terms = change.difference().added().size()
                + change.difference().removed().size();
        return since.criterion().prefers(found.merit().plus(new Merit(0, 0, terms, 0, 0, 0, false)), old.merit());
    }

    private static ModelChange change(LawMonitor monitor, Explanation found, Inquiry since) {
        double minChange = HYSTERESIS * since.settings().alerting().minChange();
        return ModelChange.between(
                monitor.baseline(), found.model(since), minChange, FalseAlertBudget.sure(since.plant()));
    }

    boolean findsAChange() {
        return change.filter(ModelChange::isAChange).isPresent();
    }

    boolean findsNoChange() {
        return change.isPresent() && !findsAChange();
    }

    boolean isUnexplained() {
        return informative && laws.isEmpty() && !holds;
    }

    /** What two rounds must agree on. */
    String brief() {
        return change.map(ModelChange::brief).orElse("");
    }
}
