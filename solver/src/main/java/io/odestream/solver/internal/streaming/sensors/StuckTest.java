package io.odestream.solver.internal.streaming.sensors;

import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.BEYOND_LONGEST;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.DOUBTFUL;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.FINE;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.IMPOSSIBLE;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.JITTERY;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.KNOWN_HABIT;

import io.odestream.solver.internal.storage.stored.StoredSensor.StoredStuckTest;
import org.jspecify.annotations.Nullable;

/**
 * Notices a noisy sensor that has stopped at one value. A set-point, a smooth command or a coarse sensor may rightly
 * stand still, so only a signal that usually jitters by many of its smallest steps is judged.
 */
final class StuckTest {
    private long steps;
    private double repeats = 1;
    private double turns;
    private double usualStep;
    private double smallestStep = Double.POSITIVE_INFINITY;
    private double lastStep;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double value = Double.NaN;
    private double since;
    private int run;
    private int longestRun;

    /** Takes a reading, and returns the run that it belongs to if that is suspect. */
    @Nullable
    Anomaly take(double time, double reading) {
        if (reading == value) {
            run++;
            Anomaly.Kind kind = judge();
            return kind == null ? null : new Anomaly(kind, since, time);
        }
        if (run > 0 && judge() != Anomaly.Kind.STUCK) {
            learn(reading - value);
        }
        lowest = Math.min(lowest, reading);
        highest = Math.max(highest, reading);
        value = reading;
        since = time;
        run = 1;
        return null;
    }

    private void learn(double step) {
        double weight = 1.0 / Math.min(++steps, Sensor.MEMORY);
        repeats += (run - 1 - repeats) / Math.min(steps + 1, Sensor.MEMORY);
        turns += weight * ((step * lastStep < 0 ? 1 : 0) - turns);
        usualStep += weight * (Math.abs(step) - usualStep);
        smallestStep = Math.min(smallestStep, Math.abs(step));
        lastStep = step;
        longestRun = Math.max(longestRun, run);
    }

    private Anomaly.@Nullable Kind judge() {
        if (run < 2 || steps < KNOWN_HABIT || holds() || turns < JITTERY || usualStep < FINE * smallestStep) {
            return null;
        }
        double chance = Math.pow(Math.max(repeats / (1 + repeats), 1.0 / Sensor.MEMORY), run - 1);
        if (chance < IMPOSSIBLE && run >= BEYOND_LONGEST * longestRun) {
            return Anomaly.Kind.STUCK;
        }
        return chance <= DOUBTFUL && run > longestRun ? Anomaly.Kind.REPEAT : null;
    }

    /** Whether most readings repeat the one before. */
    boolean holds() {
        return repeats >= 1;
    }

    /** Whether the newest reading is at an end of all that the sensor has read. */
    boolean isAtLimit() {
        return value == lowest || value == highest;
    }

    /** When the newest value was first read. */
    double since() {
        return since;
    }

    double value() {
        return value;
    }

    long steps() {
        return steps;
    }

    double smallestStep() {
        return steps == 0 ? 0 : smallestStep;
    }

    StoredStuckTest stored() {
        return new StoredStuckTest(
                steps,
                repeats,
                turns,
                usualStep,
                smallestStep,
                lastStep,
                lowest,
                highest,
                value,
                since,
                run,
                longestRun);
    }

    void resume(StoredStuckTest stored) {
        steps = stored.steps();
        repeats = stored.repeats();
        turns = stored.turns();
        usualStep = stored.usualStep();
        smallestStep = stored.smallestStep();
        lastStep = stored.lastStep();
        lowest = stored.lowest();
        highest = stored.highest();
        value = stored.value();
        since = stored.since();
        run = stored.run();
        longestRun = stored.longestRun();
    }
}
