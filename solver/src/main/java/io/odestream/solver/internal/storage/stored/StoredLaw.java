package io.odestream.solver.internal.storage.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The equations of some states, as one of the two kinds. */
public record StoredLaw(
        @Nullable StoredResponse response, @Nullable StoredCollocated collocated, List<StoredRecipe> denoised) {

    /** How the noise is taken out of an input. */
    public record StoredRecipe(String input, double noise, int neighbours) {}

    /**
     * A state as a response to other signals.
     *
     * @param routes each a feature, its lags and its derivative
     * @param load its push, wander, response and memory
     */
    public record StoredResponse(
            String state,
            String inputShape,
            List<String> names,
            List<String> features,
            int[] delayable,
            double[] start,
            boolean dynamic,
            boolean integrates,
            double[] constants,
            List<int[]> routes,
            double[] gains,
            double[] load,
            double noise,
            double step,
            double spellingLag) {}

    /** Equations of a horizon problem. */
    public record StoredCollocated(
            List<String> states,
            List<Integer> orders,
            List<String> inputs,
            String inputShape,
            List<StoredTemplate> terms,
            double[] constants,
            double[] coefficients,
            double[] nudges,
            StoredFit.StoredNoise noise,
            StoredFit.StoredSurvey survey,
            double elementLength) {}

    /** A term, with the places of its constants. */
    public record StoredTemplate(int equation, String form, List<Integer> places) {}
}
