package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

/**
 * How well some readings agree with a baseline.
 *
 * @param distance in standard deviations
 * @param size the root of the χ² that the baseline leaves beyond noise, which grows in proportion to a change
 * @param tolerable whether they are as close to it as {@code min-change} and chance allow
 */
public record Agreement(double distance, double size, boolean tolerable) {
    /** Of too few readings. */
    public static final Agreement NONE = new Agreement(Double.POSITIVE_INFINITY, 0, false);

    /** Of readings that the baseline cannot be fitted to. */
    public static final Agreement UNFIT = new Agreement(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    /** Whether the readings are tolerable here, and clearly closer than to another baseline. */
    public boolean isBetterThan(Agreement other) {
        return tolerable && distance * distance + UNEASY * UNEASY < other.distance * other.distance;
    }
}
