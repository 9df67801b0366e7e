package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.model.Model;
import org.jspecify.annotations.Nullable;

/** A stage in which equations beyond the textbook form are trusted, or were until a mismatch. */
sealed interface LawStage extends Stage permits LawTracking, LawExamining {

    LawMonitor monitor();

    /** The model that is published. */
    Model model();

    /** The stage whose tests begin again, with the readings from a time on. */
    LawStage testingFrom(double time);

    /** What reaches the states within the laws' lead entered the plant unseen. */
    @Override
    default LawStage resumedAt(double time) {
        return testingFrom(time + monitor().lead());
    }

    @Override
    default @Nullable Tracking trusted() {
        return null;
    }
}
