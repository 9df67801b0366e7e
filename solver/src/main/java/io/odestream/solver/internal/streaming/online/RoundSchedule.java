package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.internal.streaming.online.OnlineThresholds.INCIDENT_HORIZONS;

import org.jspecify.annotations.Nullable;

/**
 * How far the examination of a mismatch has come.
 *
 * @param from where the data of the next round begin; it moves on past data that no one model fits
 * @param at when the next round is held
 * @param previous the last round's diagnosis in brief, if it had one
 * @param held the rounds so far
 * @param unexplained the rounds in a row, on data from after the alarm, that no model fitted
 */
record RoundSchedule(double from, double at, Diagnosis.@Nullable Brief previous, int held, int unexplained) {

    /** The schedule after a round, for the data from {@code start} on. */
    RoundSchedule next(double start, Diagnosis.@Nullable Brief brief, int failures, double horizon, double now) {
        double kept = Math.max(start, now - (INCIDENT_HORIZONS - 1) * horizon);
        return new RoundSchedule(kept, MismatchStage.nextRoundAt(kept, horizon, now), brief, held + 1, failures);
    }
}
