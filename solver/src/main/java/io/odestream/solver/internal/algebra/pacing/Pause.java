package io.odestream.solver.internal.algebra.pacing;

import java.util.function.Supplier;

/** The caller's chance to wait or to give up. Every loop that can run for long offers it, while it holds no lock. */
public final class Pause {

    private static final ThreadLocal<Runnable> OF_THREAD = ThreadLocal.withInitial(() -> () -> {});

    private Pause() {}

    public static void offer() {
        OF_THREAD.get().run();
    }

    /** Does some work, whose offers go to {@code pause}. */
    public static <T> T during(Runnable pause, Supplier<T> work) {
        Runnable outer = OF_THREAD.get();
        OF_THREAD.set(pause);
        try {
            return work.get();
        } finally {
            OF_THREAD.set(outer);
        }
    }
}
