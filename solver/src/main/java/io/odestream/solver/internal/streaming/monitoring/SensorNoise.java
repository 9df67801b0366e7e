package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.BURST;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.BURST_SHARE;

import io.odestream.solver.internal.preparation.signals.Roughness;
import io.odestream.solver.internal.preparation.signals.Series;

/**
 * The noise of one sensor's newest readings.
 *
 * @param burst whether so many are spikes that none is to be used
 * @param loudness its level as a multiple of what it was in learning; never below 1
 * @param jumped whether that has just risen by more than chance explains
 */
record SensorNoise(boolean burst, double loudness, boolean jumped) {
    /** Readings from which a level is estimated, at the least. */
    private static final int READINGS = 80;

    /** A level follows its estimates this fast, which is slow beside a horizon, whose older readings it also weighs. */
    private static final double SETTLING = 0.08;

    /** Of the readings between two times, and earlier ones if those are few. */
    static SensorNoise of(Series series, double from, double to, double learnt, double loudness, double outage) {
        int last = series.firstFrom(to);
        Series recent = series.slice(Math.max(0, Math.min(series.firstFrom(from), last - READINGS)), last);
        // A lone outage touches too few of these readings to matter, and stored streams carry on as they would have.
        double longestGap = recent.pieces(outage).size() > 2 ? outage : Double.POSITIVE_INFINITY;
        Roughness roughness = new Roughness(recent, longestGap);
        Series sound = roughness.withoutSpikes(roughness.quietNoise(loudness * learnt));
        boolean burst = recent.size() - sound.size() >= Math.max(BURST, BURST_SHARE * recent.size());
        if (burst || sound.size() < READINGS / 2) {
            return new SensorNoise(burst, loudness, false);
        }
        double ratio = (sound.size() == recent.size() ? roughness : new Roughness(sound, longestGap)).rootMeanSquare()
                / learnt;
        boolean jumped = ratio > loudness * (1 + Roughness.SPIKE / Math.sqrt(sound.size()));
        return new SensorNoise(false, jumped ? ratio : Math.max(1, loudness + SETTLING * (ratio - loudness)), jumped);
    }
}
