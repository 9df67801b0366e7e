package io.odestream.solver.internal.streaming.sensors;

import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.BEYOND_LONGEST;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.MISSED;

import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.storage.stored.StoredSensor.StoredCadence;
import java.util.Arrays;

/** When one sensor's readings come. */
public final class Cadence {
    /** The newest gaps kept; their median is the usual one. Silence is not judged on fewer. */
    public static final int GAPS = 32;

    private final double[] gaps = new double[GAPS];
    private long readings;
    private double newest = Double.NEGATIVE_INFINITY;
    private double usual;
    private double longest;

    void take(double time) {
        if (readings > 0) {
            double gap = time - newest;
            longest = gap > longest && gap <= patience() ? gap : longest;
            gaps[(int) ((readings - 1) % GAPS)] = gap;
            if (readings <= GAPS || readings % GAPS == 0) {
                usual = Statistics.median(Arrays.copyOf(gaps, (int) Math.min(readings, GAPS)));
            }
        }
        readings++;
        newest = time;
    }

    public long readings() {
        return readings;
    }

    public double newest() {
        return newest;
    }

    /** The usual time between readings; 0 until there are two. */
    public double usualGap() {
        return usual;
    }

    /** How long the sensor may be quiet; infinite until its habits are known. */
    public double patience() {
        return readings <= GAPS ? Double.POSITIVE_INFINITY : Math.max(MISSED * usual, BEYOND_LONGEST * longest);
    }

    StoredCadence stored() {
        return new StoredCadence(gaps, readings, newest, usual, longest);
    }

    void resume(StoredCadence stored) {
        System.arraycopy(stored.gaps(), 0, gaps, 0, gaps.length);
        readings = stored.readings();
        newest = stored.newest();
        usual = stored.usual();
        longest = stored.longest();
    }
}
