package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.model.Model;
import org.jspecify.annotations.Nullable;

/** A stage in which equations beyond the textbook form are trusted, or were until a mismatch. */
sealed interface LawStage extends Stage permits LawTracking, LawExamining {

    LawMonitor monitor();

    /** The model that is published. */
    Model model();

    @Override
    default @Nullable Tracking trusted() {
        return null;
    }
}
