package io.odestream.solver.internal.storage.stored;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model as it was published. */
public record StoredModel(
        String status,
        List<StoredEquation> equations,
        List<String> inputs,
        String inputShape,
        List<List<Double>> covariance,
        Map<String, Double> state,
        List<StoredError> fit,
        List<StoredNote> notes) {

    /** One equation. */
    public record StoredEquation(String state, int order, List<StoredTerm> terms) {}

    /** One term. */
    public record StoredTerm(
            String term,
            double coefficient,
            double stdError,
            @Nullable StoredStability stability,
            String form,
            List<StoredConstant> constants) {}

    /** A fitted number inside a term. */
    public record StoredConstant(double value, double stdError, List<Double> covariance) {}

    /** The thresholder's view of a term. */
    public record StoredStability(double latest, double variation, boolean steady) {}

    /** How well a state is predicted. */
    public record StoredError(
            String state,
            double rmse,
            double r2,
            double noise,
            @Nullable Double freeRunRmse) {}

    /** A note. */
    public record StoredNote(String kind, String text) {}

    /** The name of a term in an equation. */
    public record StoredName(String state, String term) {}
}
