package io.odestream.solver.internal.streaming.relations;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column of a relation: a tap, or the product of two, each taken about its signal's mean. */
record Regressor(Tap tap, @Nullable Tap times) {
    static Regressor of(int signal, int delay, int memory) {
        return new Regressor(new Tap(signal, delay, memory), null);
    }

    int signal() {
        return tap.signal();
    }

    boolean isLinear() {
        return times == null;
    }

    List<Tap> taps() {
        return times == null ? List.of(tap) : List.of(tap, times);
    }
}
