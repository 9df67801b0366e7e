package io.odestream.solver.internal.storage.stored;

import io.odestream.solver.internal.storage.stored.StoredFit.StoredArrival;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredEvidence;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredNoise;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredScores;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredSurvey;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredTrajectory;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredName;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredTerm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stage of the default method: one of the four is set. */
public record StoredStage(
        @Nullable StoredLearning learning,
        @Nullable StoredTracking tracking,
        @Nullable StoredExamining examining,
        @Nullable StoredLawStage laws) {

    /** The search for a first model. */
    public record StoredLearning(
            double keepFrom, double dueAt, int[] terms, String forms, int agreed, int failed, boolean strict) {}

    /** A trusted model. */
    public record StoredTracking(
            StoredTracker tracker,
            StoredMasks sensors,
            StoredMonitor monitor,
            StoredModel model,
            double readUntil,
            double heldUntil,
            double dueAt) {}

    /** The estimator. */
    public record StoredTracker(
            StoredSetup setup, StoredTrajectory horizon, double[] coefficients, StoredArrival arrival, double until) {}

    /** Its choices. */
    public record StoredSetup(
            StoredSurvey survey,
            int[] terms,
            int[] usable,
            StoredNoise noise,
            boolean undisturbed,
            double elementLength,
            double length,
            double stride,
            double reviewFrom,
            double reviewAt) {}

    /** The readings that it leaves out, and how loud the sensors are. */
    public record StoredMasks(double until, List<StoredMask> faults, double[] loudness, boolean unsettled) {}

    /** One span of those. */
    public record StoredMask(int signal, String fault, double from, double to) {}

    /** The tests against the baseline. */
    public record StoredMonitor(StoredBaseline baseline, StoredCalibration calibration, List<StoredHorizon> recent) {}

    /** The baseline. */
    public record StoredBaseline(
            StoredEvidence evidence,
            StoredScores scores,
            double[] scatter,
            double[] bias,
            boolean exact,
            double unexplained,
            int room) {}

    /** How large the statistics run. */
    public record StoredCalibration(double inflation, double power, double peak, int horizons) {}

    /** What one horizon said. */
    public record StoredHorizon(StoredEvidence evidence, StoredScores scores, double[] energy, int count) {}

    /** A mismatch under examination. */
    public record StoredExamining(
            StoredTracking before,
            StoredMismatch incident,
            double keepFrom,
            double roundAt,
            @Nullable StoredBrief previous,
            int rounds,
            int unexplained,
            double dueAt) {}

    /** How it began. */
    public record StoredMismatch(StoredSuspicion suspicion, double onset, double alarm, StoredModel model) {}

    /** On what grounds. */
    public record StoredSuspicion(double strength, int state, int horizons, boolean proven) {}

    /** The last round's diagnosis. */
    public record StoredBrief(
            String kind,
            List<StoredName> added,
            List<StoredName> removed,
            List<StoredName> drifted,
            List<StoredTerm> values) {}
}
