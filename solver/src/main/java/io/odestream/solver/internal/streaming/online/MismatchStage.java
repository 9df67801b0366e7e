package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.Alert;

/** A stage in which a mismatch is examined in rounds, while the last good model stays published. */
sealed interface MismatchStage extends Stage permits Examining, LawExamining {

    /** When the mismatch was seen. */
    double alarm();

    /** The time from which the readings are taken to show the plant as it is now. */
    double since();

    /** Whether the onset was found within the horizon in which the mismatch was seen. */
    boolean isDated();

    /** The early warning, without the distance of the state from its equation. */
    Alert warning(Plant plant, double now);

    /** When to hold the next round on the readings from {@code start}: once there is a horizon of them, and they have grown enough to say more. */
    static double nextRoundAt(double start, double horizon, double now) {
        return Math.max(start + horizon, now + Math.max(horizon / 2, (now - start) / 4));
    }

    /** What a round concludes. */
    enum Conclusion {
        /** Nothing yet. */
        OPEN,
        /** This round and the last name the same change. */
        CHANGED,
        /** The plant has not changed, or not by enough to matter. */
        UNCHANGED,
        /** No terms have explained the readings for longer than an upset lasts. */
        BEYOND_THE_LIBRARY,
        /** The mismatch has lasted, and the plant has moved too little to show why. */
        UNINFORMATIVE
    }
}
