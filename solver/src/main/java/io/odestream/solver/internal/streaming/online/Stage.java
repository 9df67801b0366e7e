package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.model.Phase;
import org.jspecify.annotations.Nullable;

/** Where an asset's equations are in their life cycle, as an immutable value. */
sealed interface Stage permits Learning, Tracking, MismatchStage, LawStage {
    Phase phase();

    /** Works on the readings held, and decides on a move. */
    Move advance(Context context, Run held, double now);

    /** The stage for readings that begin at a time, after a pause in which the states may have jumped. */
    Stage resumedAt(double time);

    /** The stage whose baseline is the plant as it is now, as far as that is known. */
    default Stage rebased() {
        return this;
    }

    /** When there will be enough new readings to advance again. */
    double dueAt();

    /** The time before which readings are no longer needed. */
    double keepFrom();

    /** The tracking that goes on, or that stood when a mismatch was seen; null while there is no trusted model. */
    @Nullable
    Tracking trusted();
}
