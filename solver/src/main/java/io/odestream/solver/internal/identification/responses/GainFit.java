package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.preparation.waveforms.Memo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Least squares of responses under one {@link Load}. It serves one thread. */
final class GainFit {
    /** What whitening one row costs, in multiplications' worth of time. */
    private static final double WHITENING = 40;

    final Columns columns;
    final Load load;
    private final Whitener whitener;
    private final double[] readings;
    private final Memo<Whitened, double[]> innovations;
    private @Nullable Transients last;

    private record Whitened(Columns.Key column, Transients modes) {}

    GainFit(Columns columns, Load load) {
        this.columns = columns;
        this.load = load;
        whitener = new Whitener(columns.data, load);
        readings = whitener.apply(columns.data.values());
        innovations = new Memo<>(columns.data.rows());

        columns.count(3 * WHITENING);
    }

    /** The best gains of a structure. */
    FittedResponse of(Structure structure) {
        Linearisation rows = candidates(structure, structure.routes());
        double[] gains = Linearisation.step(rows.evidence());
        double squares = Vectors.squares(rows.errorsAfter(gains));
        return new FittedResponse(structure, gains, Double.isNaN(squares) ? Double.POSITIVE_INFINITY : squares);
    }

    /** The readings, and the columns of some routes through a structure's dynamics. */
    Linearisation candidates(Structure structure, List<Route> routes) {
        Pause.offer();
        Transients modes = transients(structure);
        columns.count(routes.size() * (4 + routes.size() / 2.0));
        return new Linearisation(
                routes.stream()
                        .map(route -> column(columns.key(structure, route), modes))
                        .toList(),
                modes.removedFrom(readings));
    }

    private double[] column(Columns.Key key, Transients modes) {
        return innovations.get(new Whitened(key, modes), () -> {
            columns.count(WHITENING);
            return modes.removedFrom(whitener.apply(columns.get(key)));
        });
    }

    /** Changes of the dead times and the routes come many in a row, and keep the modes. */
    private Transients transients(Structure structure) {
        Transients modes = last;
        if (modes == null || !modes.areOf(structure)) {
            columns.count(2 * WHITENING * structure.order());
            modes = new Transients(columns.data, structure, whitener);
            last = modes;
        }
        return modes;
    }

    double[] innovations(Structure structure, double[] gains) {
        Pause.offer();
        return transients(structure).removedFrom(whitener.apply(columns.errors(structure, gains)));
    }

    /** The innovations without a load, in the state's unit: what the free run from the best start misses. */
    double[] errors(Structure structure, double[] gains) {
        double[] errors = new GainFit(columns, Load.NONE).innovations(structure, gains);
        Arrays.setAll(errors, row -> errors[row] / Math.sqrt(columns.data.weights()[row]));
        return errors;
    }

    /** That of a whitened row, with the innovations no smaller than a floor. */
    double variance(double squares, double floor) {
        double count = columns.data.count();
        return Math.max(squares / count, floor * floor * Math.exp(-whitener.logDeterminant() / count));
    }

    /** In the gains, and then in the constants that are in use. */
    Linearisation linearise(FittedResponse response) {
        Structure structure = response.structure();
        double[] errors = innovations(structure, response.gains());
        List<double[]> slopes =
                new ArrayList<>(candidates(structure, structure.routes()).slopes());
        for (int place : structure.inUse(columns.features)) {
            double nudge = ConstantLimits.nudge(columns, structure, place);
            double[] slope = innovations(
                    structure.changed(columns.features, (i, at, value) -> at == place ? value - nudge : value),
                    response.gains());
            Vectors.add(slope, -1, errors, 0, slope.length);
            Vectors.scale(slope, 1 / nudge, 0, slope.length);
            slopes.add(slope);
        }
        return new Linearisation(slopes, errors);
    }

    /** Minus twice the log of the likelihood, up to a constant, with the sensor's noise at its best but not below a floor. */
    double deviance(double squares, double floor) {
        double count = columns.data.count();
        double variance = variance(squares, floor);
        return squares / variance + count * Math.log(variance) + whitener.logDeterminant();
    }
}
