package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.hypotheses.Hypotheses;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.model.Model;
import java.util.Optional;

/**
 * Asks whether a surprise shows the laws to be wrong, and not the plant to have changed: whether other terms explain the
 * old readings and the new together.
 */
record LawRevision(Context context, LawTracking tracking, Run held, double now) {

    /** The tracking of such terms, if there are any. */
    Optional<LawTracking> find(Inquiry newest) {
        Inquiry all = Inquiry.of(Dataset.of(context.plant(), held), Double.NEGATIVE_INFINITY);
        if (Advice.whyUninformative(all.data()) != null) {
            return Optional.empty();
        }
        return tracking.monitor().ground().holds(newest.data().run()) ? onOldGround(all) : onNewGround(all);
    }

    /** Where the plant has never been, a law may need any term that it had no way to show. */
    private Optional<LawTracking> onNewGround(Inquiry all) {
        return Hypotheses.best(all, means()).flatMap(found -> tracked(found, all));
    }

    /**
     * Where it has been, only the dynamics can have been mistaken, as a dead time for a lag, and those are quick to
     * search. Other terms could also bend to a change, so they must be no worse than the old ones before the surprise.
     */
    private Optional<LawTracking> onOldGround(Inquiry all) {
        return Hypotheses.responses(all, means())
                .filter(found -> !LawLearning.forms(found.model(all)).equals(LawLearning.forms(tracking.model())))
                .flatMap(found -> tracked(found, all))
                .filter(revised ->
                        isNoWorse(revised.monitor(), all.between(Double.NEGATIVE_INFINITY, tracking.easyAt())));
    }

    private boolean isNoWorse(LawMonitor rival, Inquiry before) {
        return Advice.whyUninformative(before.data()) == null
                && rival.refit(before, means())
                        .flatMap(other -> tracking.monitor()
                                .refit(before, means())
                                .map(old -> !before.criterion().prefers(old.merit(), other.merit())))
                        .orElse(false);
    }

    /** The tracking of laws that do as well as the old ones did, and that nothing since the last easy test surprises. */
    private Optional<LawTracking> tracked(Explanation found, Inquiry all) {
        if (!tracking.monitor().isMatchedBy(found, all)) {
            return Optional.empty();
        }
        Model model = found.model(all);
        LawMonitor monitor = LawMonitor.of(found, all, model);
        double from = tracking.easyAt() - tracking.monitor().horizon() / EstimatorSetup.STRIDES;
        return monitor.holds(context.plant(), held, from)
                ? Optional.of(LawTracking.begin(monitor, model, now))
                : Optional.empty();
    }

    private Means means() {
        return context.expecting(true).means();
    }
}
