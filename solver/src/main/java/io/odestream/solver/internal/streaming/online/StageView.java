package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.identification.discovery.Advice;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.streaming.monitoring.Agreement;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An asset's equations at one time, to put questions to. Asking changes nothing. */
public final class StageView {
    private final Context context;
    private final Stage stage;

    StageView(Context context, Stage stage) {
        this.context = context;
        this.stage = stage;
    }

    Stage stage() {
        return stage;
    }

    Context context() {
        return context;
    }

    Optional<TrustedEquations> trusted() {
        return TrustedEquations.of(context.plant(), stage);
    }

    public boolean isExamining() {
        return stage instanceof MismatchStage;
    }

    /** The stage of the mismatch that is being examined, of which there must be one. */
    MismatchStage mismatch() {
        return (MismatchStage) stage;
    }

    /** Whether they are equations beyond the textbook form. */
    public boolean areLaws() {
        return stage instanceof LawStage;
    }

    /** 0 while there are no trusted equations. */
    public double horizon() {
        return trusted().map(it -> it.trust().horizon()).orElse(0.0);
    }

    /** Those of the baseline. */
    public List<Equation> equations() {
        return trusted().map(TrustedEquations::equations).orElse(List.of());
    }

    /** The baseline alone, without what has been tracked since it was set. */
    public StageView baseline() {
        return trusted().map(it -> new StageView(context, it.atBaseline())).orElse(this);
    }

    /** The baseline that the settings state, for a plant like this one; null if there is none in the textbook form. */
    public @Nullable StageView statedBaseline() {
        Model stated = context.stated();
        return stated != null && stage instanceof Tracking tracking
                ? new StageView(context, new TrustedTextbook(context.plant(), tracking).atStated(stated))
                : null;
    }

    /** The time from which the readings show the plant as it is since a mismatch, or else the start of the newest horizon. */
    double since(double now) {
        return isExamining()
                ? mismatch().since()
                : Math.max(
                        now - horizon(),
                        stage instanceof LawTracking laws ? laws.restartedAt() : Double.NEGATIVE_INFINITY);
    }

    /** How far the newest horizon is from the equations, in standard deviations; 0 if it has too few readings. */
    public double misfit(Run held, double now) {
        return agreement(held, Math.max(since(now), now - horizon())).size();
    }

    /** The early warning of the mismatch that is being examined. */
    public Alert warning(double now) {
        return mismatch().warning(context.plant(), now);
    }

    /** Tries the equations on the readings from a time on. */
    Agreement agreement(Run held, double from) {
        boolean enough = held.states().stream()
                        .allMatch(state -> state.size() - state.firstFrom(from) >= Advice.FEWEST_READINGS)
                && held.inputs().stream().allMatch(input -> input.readings().size() > 0);
        return trusted()
                .filter(it -> enough)
                .map(it -> it.agreement(held, from))
                .orElse(Agreement.NONE);
    }

    /**
     * What the equations expect of each state's readings, by name.
     *
     * @param interval to which the older readings have been thinned
     * @param onset of the change that is to show
     */
    public Map<String, Series> expected(Run readings, double interval, double onset) {
        return trusted().map(it -> it.expected(readings, interval, onset)).orElse(Map.of());
    }
}
