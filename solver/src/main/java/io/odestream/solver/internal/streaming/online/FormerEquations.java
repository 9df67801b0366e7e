package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.CLEAR_HORIZONS;
import static io.odestream.solver.internal.streaming.online.OnlineThresholds.HALVINGS;

import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.results.baselines.BaselineHistory;
import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.storage.codec.TermTable;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredFormerStage;
import io.odestream.solver.internal.streaming.monitoring.Agreement;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.TermRef;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The equations that a plant has left, and the tests of whether it has gone back to any. */
public final class FormerEquations {
    private final Context context;
    private final BaselineHistory<StageView> history = new BaselineHistory<>();

    /** When they are next tried although no mismatch asks for it. */
    private double checkAt = Double.POSITIVE_INFINITY;

    /** Of the plant that a follower has. */
    public FormerEquations(Lifecycle lifecycle) {
        context = lifecycle.view().context();
    }

    public FormerEquations resume(List<StoredFormerStage> stages, double due, TermTable table) {
        stages.forEach(it -> remember(new StageView(context, StageCodec.load(it.stage(), table)), it.leftAt()));
        checkAt = due;
        return this;
    }

    public List<StoredFormerStage> stored() {
        return history.oldestFirst().stream()
                .map(it -> new StoredFormerStage(StageCodec.store(it.model().stage()), it.leftAt()))
                .toList();
    }

    public Plant plant() {
        return context.plant();
    }

    public double checkAt() {
        return checkAt;
    }

    public boolean isEmpty() {
        return history.isEmpty();
    }

    public void forget(Predicate<FormerBaseline<?>> which) {
        history.forget(which);
    }

    private void remember(StageView baseline, double now) {
        history.add(new FormerBaseline<>(baseline, plant().variables().states(), now));
    }

    /**
     * Takes note of a step of the life cycle, and returns the baseline that it shows the plant to have gone back to.
     *
     * @param outcome the change that the step has confirmed, if any
     */
    public @Nullable FormerBaseline<StageView> afterStep(
            StageView before, Lifecycle lifecycle, @Nullable Alert outcome, Run held, double now) {
        StageView after = lifecycle.view();
        Transition transition = lifecycle.last();
        if (transition == Transition.ADJUST || transition == Transition.CLEAR || transition == Transition.GIVE_UP) {
            // A repair may be too small a step for a mismatch, and a plant that is being learnt raises none.
            checkAt = now + Math.max(before.horizon(), after.horizon());
        }
        FormerBaseline<StageView> match = switch (transition) {
            case CONVERGE -> explainingAlone(held, now);
            case NAME -> outcome == null ? null : named(before, after, outcome, held);
            default -> outcome == null ? null : best(before, held, before.since(now), former -> true);
        };
        if (match == null && outcome != null) {
            StageView left = transition == Transition.CONVERGE ? after.statedBaseline() : before.baseline();
            if (left != null) {
                remember(left, now);
            }
        }
        return match;
    }

    private @Nullable FormerBaseline<StageView> named(StageView before, StageView after, Alert outcome, Run held) {
        double since = before.since(outcome.time());
        // Under a load, only the diagnosis may be sharp enough to tell against the present laws.
        FormerBaseline<StageView> match =
                best(before.areLaws() ? null : before, held, since, former -> isAsNamed(former, after, outcome));
        if (match != null || before.mismatch().isDated() || before.mismatch().alarm() <= since) {
            return match;
        }
        // The readings since the onset may be from both sides of the change.
        double alarm = before.mismatch().alarm();
        Agreement found = after.agreement(held, alarm);
        return best(before, held, alarm, former -> !found.isBetterThan(former.agreement(held, alarm)));
    }

    /** Whether a diagnosis, which may be sharper than a test, leaves room for a former baseline. */
    private boolean isAsNamed(StageView former, StageView after, Alert outcome) {

        if (former.stage() instanceof LawStage old
                && after.stage() instanceof LawStage found
                && !ModelChange.between(
                                old.monitor().baseline(),
                                found.model(),
                                plant().settings().alerting().minChange(),
                                UNEASY)
                        .difference()
                        .drifted()
                        .isEmpty()) {
            return false;
        }
        Set<TermRef> terms = former.equations().stream()
                .flatMap(it -> it.terms().stream().map(term -> new TermRef(it.state(), term.form())))
                .collect(Collectors.toSet());
        return terms.containsAll(outcome.added()) && Collections.disjoint(terms, outcome.removed());
    }

    /**
     * The baseline that the plant has gone back to without a mismatch.
     *
     * @param present null if no follower has equations
     */
    public @Nullable FormerBaseline<StageView> check(@Nullable StageView present, Run held, double now) {
        checkAt = present == null ? now + horizon() : Double.POSITIVE_INFINITY;
        if (present == null) {
            return explainingAlone(held, now);
        }
        return present.isExamining() ? null : best(present, held, present.since(now), former -> true);
    }

    /** Puts the next check off until the readings after a pause suffice. */
    public void resumeAt(double time) {
        checkAt = time + horizon();
    }

    /** Any equations explain a plant that has been shut down, so it must move. */
    private @Nullable FormerBaseline<StageView> explainingAlone(Run held, double now) {
        if (isEmpty()) {
            return null;
        }
        double from = now - CLEAR_HORIZONS * horizon();
        Run newest = held.between(from, Double.POSITIVE_INFINITY);
        boolean telling = newest.end() - newest.start() >= horizon()
                && Advice.whyUninformative(Dataset.of(plant(), newest)) == null;
        return telling ? best(null, held, from, former -> true) : null;
    }

    /** The baseline that explains a change which only a relation has seen, if the plant moves or its inputs are as they were. */
    public @Nullable FormerBaseline<StageView> explainingSince(double onset, Run held, double now) {
        boolean undriven = !held.inputs().isEmpty()
                && held.inputs().stream()
                        .map(InputCurve::readings)
                        .noneMatch(input -> SignalProfile.moves(
                                input.slice(Math.max(0, input.firstFrom(onset - horizon()) - 1), input.size())));
        return undriven
                ? best(null, held, (onset + now) / 2, former -> true)
                : explainingAlone(held.between(onset, Double.POSITIVE_INFINITY), now);
    }

    /**
     * Whether former equations explain the newest readings of a mismatch.
     *
     * @param before the equations before the last step, which may have raised it
     */
    public boolean resemble(StageView before, StageView present, Run held, double now) {
        double from = Math.max(present.since(now), now - present.horizon());
        if (!before.isExamining()) {
            double span = now - (before.areLaws() ? before.since(now) : from);
            return IntStream.rangeClosed(0, present.mismatch().isDated() ? 0 : HALVINGS)
                    .anyMatch(k -> best(present, held, now - span / (1 << k), former -> true) != null);
        }
        return resemble(present, held, Math.max(from, present.mismatch().alarm()));
    }

    /** While the readings since the alarm do not yet go against the present equations, those before it have the say. */
    private boolean resemble(StageView present, Run held, double from) {
        Agreement own = present.agreement(held, from);
        return history.oldestFirst().stream()
                .map(former -> former.model().agreement(held, from))
                .anyMatch(it -> it.isBetterThan(own) || (own.tolerable() && it.tolerable()));
    }

    /** Whether former equations explain the readings since a time, while there are no present ones to compare them with. */
    public boolean explain(Run held, double since, double now) {
        return best(null, held, Math.max(since, now - horizon()), former -> true) != null;
    }

    /** The one that is clearly better than the present equations and than each later one, of those that pass a test. */
    private @Nullable FormerBaseline<StageView> best(
            @Nullable StageView present, Run held, double from, Predicate<StageView> test) {
        FormerBaseline<StageView> best = null;
        Agreement toBeat = present == null || isEmpty() ? Agreement.NONE : present.agreement(held, from);
        for (FormerBaseline<StageView> former : history.newestFirst()) {
            Agreement agreement = test.test(former.model()) ? former.model().agreement(held, from) : Agreement.NONE;
            if (agreement.isBetterThan(toBeat)) {
                best = former;
                toBeat = agreement;
            }
        }
        return best;
    }

    /** Has a follower track a former baseline from now on, and returns its model. */
    public Model reinstate(FormerBaseline<StageView> former, Lifecycle lifecycle, double now) {
        history.returnTo(former);
        checkAt = Double.POSITIVE_INFINITY;
        lifecycle.reinstate(former.model(), now);
        return former.model().trusted().orElseThrow().model();
    }

    private double horizon() {
        return history.oldestFirst().stream()
                .mapToDouble(it -> it.model().horizon())
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
