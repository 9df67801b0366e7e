package io.odestream.solver.internal.storage.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stage of equations beyond the textbook form: one of {@code tracking} and {@code mismatch} is set. */
public record StoredLawStage(
        List<StoredWatchedLaw> laws,
        List<StoredWatchedLaw> origin,
        StoredModel baseline,
        StoredFit.StoredSurvey survey,
        double[] lowest,
        double[] highest,
        double horizon,
        StoredModel model,
        double dueAt,
        @Nullable StoredLawTracking tracking,
        @Nullable StoredLawMismatch mismatch) {

    /** A law, its uncertainty, and how large its statistics run. */
    public record StoredWatchedLaw(
            StoredLaw law,
            double[][] covariance,
            boolean exact,
            boolean undisturbed,
            double inflation,
            double power,
            double deviance) {}

    /** The times of tracking. */
    public record StoredLawTracking(double readUntil, double publishedAt, double easyAt, double restartedAt) {}

    /** A mismatch under examination. */
    public record StoredLawMismatch(
            String state,
            double strength,
            double onset,
            double alarm,
            String previous,
            int rounds,
            int unexplained,
            double roundAt) {}
}
