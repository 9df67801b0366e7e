package io.odestream.solver.internal.storage.stored;

import io.odestream.solver.internal.storage.stored.StoredFit.StoredEvidence;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredNoise;
import io.odestream.solver.internal.storage.stored.StoredFit.StoredSurvey;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredNote;
import java.util.List;

/** The published method under way. */
public record StoredPursuit(StoredLayout layout, StoredProgress progress, int misses) {
    /** How the data are smoothed and cut. */
    public record StoredLayout(
            StoredSurvey survey, int[] windows, StoredNoise noise, double horizon, double stride, int elements) {}

    /** How far thresholding has come. */
    public record StoredProgress(
            StoredShortlist shortlist,
            List<StoredNote> notes,
            boolean sparing,
            List<StoredSolve> fits,
            int waiting,
            int unchanged) {}

    /** The terms that are left. */
    public record StoredShortlist(int[] terms, double[] centre, double[] reach) {}

    /** One solved horizon. */
    public record StoredSolve(StoredStretch span, StoredEvidence evidence) {}

    /** Its span of time. */
    public record StoredStretch(double start, double end) {}
}
