package io.odestream.solver.internal.streaming.relations;

/** What a {@link RelationWatch} is doing. The names are stored. */
public enum WatchMode {
    /** There are too few rows to learn from. */
    GATHERING,
    TESTING,
    /** The plant has done something new under the same law, and that is being learnt. */
    ADAPTING,
    /** A relation has broken. */
    ALARMED
}
