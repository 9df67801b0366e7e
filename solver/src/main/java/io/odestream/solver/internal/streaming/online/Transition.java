package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.model.Phase;

/** Every way in which the equations of an asset move from one phase of their life cycle to the next. */
enum Transition {
    /** The searches so far have not agreed. */
    KEEP_LEARNING(Phase.LEARNING, Phase.LEARNING),

    /** Some states have no equation, and the others have exact ones when those are taken as inputs. */
    SET_ASIDE(Phase.LEARNING, Phase.LEARNING),

    /** Two searches agree. */
    CONVERGE(Phase.TRACKING, Phase.LEARNING),

    /** The newest horizon passes every test. */
    FOLLOW(Phase.TRACKING, Phase.TRACKING),

    /** There are no readings to judge by. */
    HOLD(Phase.TRACKING, Phase.TRACKING),

    /** A horizon seemed off, for a reason that is not worth an alert. */
    ADJUST(Phase.TRACKING, Phase.TRACKING),

    /** An approximate law fails a test. Whether the plant has changed is left to the relations. */
    LET_GO(Phase.LEARNING, Phase.TRACKING),

    /** A test fails, also on a close look. */
    SUSPECT(Phase.SUSPECT, Phase.TRACKING),

    /** Too little has come since the onset for a first round. */
    WAIT(Phase.SUSPECT, Phase.SUSPECT),

    /** The rounds so far have not agreed. */
    EXAMINE(Phase.RELEARNING, Phase.SUSPECT, Phase.RELEARNING),

    /** Two rounds name the same change. */
    NAME(Phase.TRACKING, Phase.RELEARNING),

    /** The plant has not changed, or not by enough to matter. */
    CLEAR(Phase.TRACKING, Phase.SUSPECT, Phase.RELEARNING),

    /** The mismatch has lasted, and no terms explain it or the time is up. */
    GIVE_UP(Phase.LEARNING, Phase.SUSPECT, Phase.RELEARNING);

    final Phase to;
    private final Phase from;
    private final Phase orFrom;

    Transition(Phase to, Phase from) {
        this(to, from, from);
    }

    Transition(Phase to, Phase from, Phase orFrom) {
        this.to = to;
        this.from = from;
        this.orFrom = orFrom;
    }

    boolean leaves(Phase phase) {
        return phase == from || phase == orFrom;
    }
}
