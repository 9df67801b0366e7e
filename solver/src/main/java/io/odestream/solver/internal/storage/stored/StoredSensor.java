package io.odestream.solver.internal.storage.stored;

/** The habits of a sensor. */
public record StoredSensor(StoredCadence cadence, StoredStuckTest stuck, StoredSpikeTest spikes) {
    /** When its readings come. */
    public record StoredCadence(double[] gaps, long readings, double newest, double usual, double longest) {}

    /** How it steps. */
    public record StoredStuckTest(
            long steps,
            double repeats,
            double turns,
            double usualStep,
            double smallestStep,
            double lastStep,
            double lowest,
            double highest,
            double value,
            double since,
            int run,
            int longestRun) {}

    /** How rough it is. */
    public record StoredSpikeTest(
            double[] times,
            double[] values,
            long readings,
            double roughness,
            double recent,
            double usual,
            double burstFrom,
            boolean pulsed) {}
}
