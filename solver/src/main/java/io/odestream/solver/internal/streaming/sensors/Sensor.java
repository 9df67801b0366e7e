package io.odestream.solver.internal.streaming.sensors;

import io.odestream.solver.internal.storage.stored.StoredSensor;
import org.jspecify.annotations.Nullable;

/** The habits of one sensor, learnt from its readings, and the readings that break them. */
public final class Sensor {

    /** Habits are averages over about so many readings. */
    static final int MEMORY = 1000;

    private final boolean input;
    private final Cadence cadence = new Cadence();
    private final StuckTest stuck = new StuckTest();
    private final SpikeTest spikes = new SpikeTest();

    public Sensor(boolean input) {
        this.input = input;
    }

    /** Takes a reading that is later than the last, and returns the readings that it shows to be wrong, if any. */
    public @Nullable Anomaly take(double time, double value) {
        cadence.take(time);
        Anomaly still = stuck.take(time, value);
        // A valve that a controller has driven to its stop stands still with good reason.
        return still != null && !(input && stuck.isAtLimit()) ? still : spikes.take(time, value, stuck);
    }

    public Cadence cadence() {
        return cadence;
    }

    /** Whether most readings repeat the one before. */
    public boolean holds() {
        return stuck.holds();
    }

    /** When the present burst of spikes began. */
    public double burstFrom() {
        return spikes.burstFrom();
    }

    /** When the readings last changed. */
    public double lastMoved() {
        return stuck.since();
    }

    /** The newest reading. */
    public double value() {
        return stuck.value();
    }

    public StoredSensor stored() {
        return new StoredSensor(cadence.stored(), stuck.stored(), spikes.stored());
    }

    public void resume(StoredSensor stored) {
        cadence.resume(stored.cadence());
        stuck.resume(stored.stuck());
        spikes.resume(stored.spikes());
    }
}
