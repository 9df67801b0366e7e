package io.odestream.solver.internal.streaming.preview;

import static io.odestream.solver.internal.streaming.preview.PreviewThresholds.FEW_LEVELS;
import static io.odestream.solver.internal.streaming.preview.PreviewThresholds.REGULAR;
import static io.odestream.solver.internal.streaming.preview.PreviewThresholds.RISES_OF_A_COUNTER;
import static io.odestream.solver.internal.streaming.preview.PreviewThresholds.SELDOM_SHARE;

import io.odestream.solver.internal.streaming.sensors.Anomaly;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one signal has done over a whole recording, in constant memory. */
final class SignalTally {

    private final Set<Double> levels = new HashSet<>();
    private long readings;
    private long changes;
    private long flickers;
    private boolean changed;
    private double time;
    private double value;
    private double shortestGap = Double.POSITIVE_INFINITY;
    private double longestGap;
    private boolean stuck;
    private boolean whole = true;
    private double lowest = Double.POSITIVE_INFINITY;
    private long rises;
    private long resets;

    void add(double now, double reading, @Nullable Anomaly anomaly) {
        boolean moves = readings > 0 && reading != value;
        if (moves) {
            changes++;
            flickers += changed ? 1 : 0;
            rises += reading > value ? 1 : 0;
            resets += reading <= lowest ? 1 : 0;
        }
        if (readings++ > 0) {
            shortestGap = Math.min(shortestGap, now - time);
            longestGap = Math.max(longestGap, now - time);
        }
        if ((moves || levels.isEmpty()) && levels.size() <= FEW_LEVELS) {
            levels.add(reading + 0.0);
        }
        whole &= reading == Math.rint(reading);
        stuck = anomaly != null && anomaly.kind() == Anomaly.Kind.STUCK;
        lowest = Math.min(lowest, reading);
        changed = moves;
        time = now;
        value = reading;
    }

    long readings() {
        return readings;
    }

    long changes() {
        return changes;
    }

    /** Whether its last reading was that of a stuck sensor. */
    boolean isStuck() {
        return stuck;
    }

    boolean hasTwoValues() {
        return levels.size() == 2;
    }

    boolean isBit() {
        return levels.equals(Set.of(0.0, 1.0));
    }

    /** Whether it rests at a few values, and never flickers between them as a coarse sensor does. */
    boolean restsAtFewLevels() {
        return levels.size() <= FEW_LEVELS && flickers == 0 && changes <= SELDOM_SHARE * (double) readings;
    }

    /** Whether it brings a new value at regular times, as an analyser does however slow it is. */
    boolean isPolledAndAlive() {
        return longestGap < REGULAR * shortestGap && changes > (1 - SELDOM_SHARE) * (double) readings;
    }

    /** Whether it is a whole number that only rises, but for seldom being reset to its lowest. */
    boolean counts() {
        return whole
                && rises >= RISES_OF_A_COUNTER
                && rises + resets == changes
                && resets <= SELDOM_SHARE * (double) rises;
    }
}
