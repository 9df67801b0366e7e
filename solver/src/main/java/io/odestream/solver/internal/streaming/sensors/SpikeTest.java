package io.odestream.solver.internal.streaming.sensors;

import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.BEYOND_USUAL;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.BURST;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.FAR;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.FIRST_MOVES;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.KNOWN_HABIT;

import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.storage.stored.StoredSensor.StoredSpikeTest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Notices one or two readings that stand far out from the median of five (Hampel's test), and bursts of them. A step is
 * never a spike, since its readings are that median. A reading is judged when two more have come.
 */
final class SpikeTest {

    /** Spikes are counted over about so many readings. */
    private static final double RECENT = 200;

    private final double[] times = new double[5];
    private final double[] values = new double[5];
    private long readings;
    private double roughness;
    private double recent;
    private double usual;
    private double burstFrom;
    private boolean pulsed;

    @Nullable
    Anomaly take(double time, double value, StuckTest habits) {
        for (int i = 0; i < 4; i++) {
            times[i] = times[i + 1];
            values[i] = values[i + 1];
        }
        times[4] = time;
        values[4] = value;
        if (++readings < values.length) {
            return null;
        }
        double bend = Math.abs(values[2] - (values[1] + values[3]) / 2);
        double scale = Math.max(Math.sqrt(roughness), habits.smallestStep());
        boolean known = readings > KNOWN_HABIT;
        boolean early = habits.steps() < FIRST_MOVES;
        boolean spike = bend > 0 && (early || bend > FAR / 2 * scale) && standsOut(early ? 0 : scale);
        pulsed |= spike && early && habits.holds();
        double counted = known && !habits.holds() ? Math.min(bend, FAR / 2 * scale) : spike ? 0 : bend;
        roughness += ((spike ? roughness : counted * counted) - roughness) / Math.min(readings - 4, Sensor.MEMORY);
        return count(spike && known && !early && !(pulsed && habits.holds()));
    }

    private boolean standsOut(double scale) {
        double median = Statistics.median(values);
        double[] distances =
                Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
        return distances[2] > FAR * Math.max(scale, Statistics.median(distances));
    }

    private @Nullable Anomaly count(boolean spike) {
        burstFrom = spike && recent < 1 + usual ? times[2] : burstFrom;
        recent += (spike ? 1 : 0) - recent / RECENT;
        boolean burst = recent > BURST + BEYOND_USUAL * usual;
        usual += burst ? 0 : (recent - usual) / (10 * Sensor.MEMORY);
        return spike ? new Anomaly(burst ? Anomaly.Kind.BURST : Anomaly.Kind.SPIKE, times[2], times[2]) : null;
    }

    /** When the spikes that are now frequent began. */
    double burstFrom() {
        return burstFrom;
    }

    StoredSpikeTest stored() {
        return new StoredSpikeTest(times, values, readings, roughness, recent, usual, burstFrom, pulsed);
    }

    void resume(StoredSpikeTest stored) {
        System.arraycopy(stored.times(), 0, times, 0, times.length);
        System.arraycopy(stored.values(), 0, values, 0, values.length);
        readings = stored.readings();
        roughness = stored.roughness();
        recent = stored.recent();
        usual = stored.usual();
        burstFrom = stored.burstFrom();
        pulsed = stored.pulsed();
    }
}
