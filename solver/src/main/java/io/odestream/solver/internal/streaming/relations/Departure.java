package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.AS_WELL;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.EXPLAINED;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.GONE;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.ONE_SIDED;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.SETTLED_GAIN;

import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one signal has left its relation since some row.
 *
 * @param shift the mean distance of the readings from a free run of the relation, in the signal's unit
 * @param size the root mean square of that distance
 * @param expected the mean of that free run
 * @param looseness the residuals' size as a multiple of the usual
 * @param receded whether the distance has gone again
 * @param vanished whether the residuals were large, and are back to noise with the load as it was before
 * @param plant the residuals' fit by a change of each driver's effect
 * @param sensor the error of the signal's own sensor that explains them as well as anything in the plant, if one does
 */
record Departure(
        LinearRelation relation,
        double shift,
        double size,
        double expected,
        double looseness,
        boolean receded,
        boolean vanished,
        SignatureFit plant,
        @Nullable SensorError sensor) {

    /** The distance is taken as its mean over this many rows. */
    private static final int NEWEST = 32;

    /** What a sensor can do to a sound signal. */
    enum SensorError {
        OFFSET,
        GAIN
    }

    static Departure of(ControlLimits limits, ResidualSeries residuals) {
        LinearRelation relation = residuals.relation();
        int[] places = residuals.judged();
        double[] distance = relation.departureOf(residuals.errors());
        double[] distances = pick(distance, places);
        double[] errors = pick(residuals.innovations(), places);
        double usual = relation.noise() * relation.noise();

        SignatureFit plant = SignatureFit.ofGains(
                residuals,
                places.length > 4 * SETTLED_GAIN ? Arrays.copyOfRange(places, SETTLED_GAIN, places.length) : places);
        double asWell = AS_WELL * Math.max(Math.min(plant.misfit(), EXPLAINED * usual), usual);
        double shift = Statistics.mean(distances);
        return new Departure(
                relation,
                shift,
                Statistics.rootMeanSquare(distances),
                Statistics.mean(pick(residuals.readings(), places)) - shift,
                Statistics.rootMeanSquare(errors) / relation.noise(),
                hasReceded(distance, limits.margin(ChartStatistic.SHIFT) / 2),
                hasVanished(pick(residuals.errors(), places), relation.noise()),
                plant,
                sensorError(residuals, asWell));
    }

    private static @Nullable SensorError sensorError(ResidualSeries residuals, double asWell) {
        LinearRelation relation = residuals.relation();
        if (SignatureFit.ofOffset(residuals).misfit() <= asWell) {
            return SensorError.OFFSET;
        }
        double[] gain = relation.residualsOf(residuals.readings());
        return SignatureFit.of(residuals, residuals.judged(), List.of(gain)).misfit() <= asWell
                ? SensorError.GAIN
                : null;
    }

    private static boolean hasReceded(double[] distance, double negligible) {
        double peak = 0;
        double mean = 0;
        for (double value : distance) {
            mean += (value - mean) * 2 / (NEWEST + 1);
            peak = Math.max(peak, Math.abs(mean));
        }
        return Math.abs(mean) < Math.max(GONE * peak, negligible);
    }

    private static boolean hasVanished(double[] errors, double noise) {
        int newest = Math.max(0, errors.length - 2 * NEWEST);
        double now = Statistics.rootMeanSquare(Arrays.copyOfRange(errors, newest, errors.length));
        return now * now < EXPLAINED * noise * noise
                && now < GONE * Statistics.rootMeanSquare(Arrays.copyOf(errors, newest));
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    /** Whether the signal has kept to one side, rather than swung about. */
    boolean isShifted() {
        return Math.abs(shift) > ONE_SIDED * size;
    }

    /** The drivers whose effect has surely changed, each with the share of its change; none unless that explains the residuals. */
    Map<Integer, Double> gains(GainTest test) {
        Map<Integer, Double> gains = new LinkedHashMap<>();
        int[] drivers = relation.drivers();
        boolean explained = plant.misfit() < EXPLAINED * relation.noise() * relation.noise();
        for (int driver = 0; driver < drivers.length && explained; driver++) {
            if (test.isSure(plant.sizes()[driver], plant.errors()[driver])) {
                gains.put(drivers[driver], plant.sizes()[driver]);
            }
        }
        return gains;
    }
}
