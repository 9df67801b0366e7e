package io.odestream.solver.internal.streaming.relations;

import java.util.List;

/** An asset's signals by their numbers. */
public interface SignalRoles {
    List<String> names();

    boolean isInput(int signal);

    /** Whether a signal's last reading holds until its next, however many ticks that takes. */
    boolean keepsItsValue(int signal, double tick);
}
