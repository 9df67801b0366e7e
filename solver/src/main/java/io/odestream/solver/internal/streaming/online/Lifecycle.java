package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import io.odestream.solver.internal.storage.codec.TermTable;
import io.odestream.solver.internal.storage.stored.StoredStage;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Trace;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows an asset by the default method: it holds the current {@link Stage}, and makes its {@link Transition}s. */
public final class Lifecycle implements Follower {
    private Context context;
    private Stage stage;
    private Transition last = Transition.KEEP_LEARNING;

    /** A follower that has seen nothing. */
    public Lifecycle(Plant plant, Function<Plant, HorizonSolver> solvers, Work work) {
        context = Context.of(plant, solvers, work);
        stage = Learning.from(Double.NEGATIVE_INFINITY, false);
    }

    /** Carries on from a stored stage. */
    public Lifecycle resume(StoredStage stored, TermTable table) {
        stage = StageCodec.load(stored, table);
        Plant plant = context.plant();
        // Giving the default order changes no fingerprint, as it did not in format 1, yet it rules out what was chosen.
        if (stage instanceof LawStage
                && !plant.settings().chooseDynamics()
                && plant.library().isTextbook()
                && plant.settings().alerting().baseline() == null) {
            stage = Learning.from(stage.keepFrom(), false);
        }
        return this;
    }

    public StoredStage stored() {
        return StageCodec.store(stage);
    }

    @Override
    public Step advance(Run held, double now) {
        Move move = move(held, now);
        return new Step(move.events(), stage.dueAt(), stage.keepFrom(), move.setAside());
    }

    Move move(Run held, double now) {
        Tracking trusted = stage.trusted();
        Move move = stage.advance(
                context, trusted == null ? held : trusted.setup().survey().select(held), now);
        if (!move.transition().leaves(stage.phase())) {
            throw new IllegalStateException(move.transition() + " cannot start from " + stage.phase());
        }
        stage = move.next();
        last = move.transition();
        return move;
    }

    /** The equations as they stand. */
    public StageView view() {
        return new StageView(context, stage);
    }

    /** The transition that the last step made; it is not stored. */
    Transition last() {
        return last;
    }

    /** Tracks the equations of a former baseline from now on. */
    void reinstate(StageView former, double now) {
        stage = former.stage().resumedAt(now);
    }

    /** Takes the plant as it is now for the baseline, whatever the settings state. A mismatch is still seen through. */
    public void acceptBaseline() {
        disregardStatedBaseline();
        stage = stage.rebased();
    }

    public void disregardStatedBaseline() {
        context = context.withoutStated();
    }

    /** Goes on at a time after a pause, and returns when it is next due. */
    public double resumeAt(double time) {
        stage = stage.resumedAt(time);
        return stage.dueAt();
    }

    @Override
    public @Nullable Trust trust() {
        return view().trusted().map(TrustedEquations::trust).orElse(null);
    }

    @Override
    public List<Distrust> faults() {
        Tracking trusted = stage.trusted();
        return trusted == null
                ? List.of()
                : trusted.sensors().faults().stream()
                        .map(mask -> new Distrust(
                                context.plant().variables().states().get(mask.signal()),
                                mask.fault(),
                                mask.from(),
                                mask.to()))
                        .toList();
    }

    @Override
    public boolean explains(Run held, String state, double since) {
        int number = context.plant().variables().states().indexOf(state);
        return number >= 0
                && !(stage instanceof LawStage)
                && context.plant().library().isTextbook()
                && Continuity.holds(context, held, number, since);
    }

    /** A law with a load is slow to be surprised, yet it can name what a relation only notices. */
    @Override
    public boolean takesUp(Alert warning) {
        Optional<String> state = warning.signals().stream()
                .filter(context.plant().variables().states()::contains)
                .findFirst();
        if (stage instanceof LawTracking tracking && tracking.monitor().exact() && state.isPresent()) {
            stage = LawExamining.begin(
                    tracking,
                    new LawMonitor.Surprise(state.get(), warning.evidence()),
                    warning.onset(),
                    warning.time());
            return true;
        }
        return false;
    }

    @Override
    public boolean isNaming() {
        return stage instanceof LawExamining;
    }

    @Override
    public List<Trace> traces(Run held) {
        Variables variables = context.plant().variables();
        if (stage instanceof LawTracking laws) {
            return laws.monitor().traces(context.plant(), held);
        }
        return stage instanceof Tracking tracking
                ? TraceAssembly.of(
                        variables,
                        held,
                        CollocationScheme.STANDARD,
                        tracking.estimator().horizon(),
                        tracking.estimator().forecast(context.plant()))
                : TraceAssembly.of(variables, held, CollocationScheme.STANDARD, Trajectory.EMPTY, Trajectory.EMPTY);
    }
}
