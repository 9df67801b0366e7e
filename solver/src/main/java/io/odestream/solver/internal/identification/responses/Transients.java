package io.odestream.solver.internal.identification.responses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Takes out of whitened rows what the unknown hidden states at the start of each stretch could have caused. */
final class Transients {
    /** A mode of which the others leave less than this share adds only rounding errors. */
    private static final double DISTINCT = 1e-18;

    /** After so many time constants a mode is far below any noise. */
    private static final double DIED_OUT = 25;

    private final int[] firstRows;

    /** Orthonormal within each stretch. */
    private final List<double[]> basis = new ArrayList<>();

    Transients(Observations data, Structure structure, Whitener whitener) {
        firstRows = data.instants().firstRows();
        if (structure.integrates()) {
            add(whitener.apply(mode(data, 0, time -> 1)));
        }
        for (int lag : structure.lags()) {
            double decay = 1 / structure.constants()[lag];
            long repeats = IntStream.range(0, lag)
                    .filter(other -> structure.owner(other) == structure.owner(lag))
                    .count();
            add(whitener.apply(mode(data, decay, time -> repeats == 0 ? 1 : Math.pow(decay * time, (double) repeats))));
        }
        for (int r = 0; r < structure.resonances(); r++) {
            double decay = structure.damping(r) * structure.frequency(r);
            double ringing = structure.frequency(r) * Math.sqrt(1 - Math.pow(structure.damping(r), 2));
            add(whitener.apply(mode(data, decay, time -> Math.cos(ringing * time))));
            add(whitener.apply(mode(data, decay, time -> Math.sin(ringing * time))));
        }
    }

    /** The dynamics that the modes depend on. */
    static List<Double> key(Structure structure) {
        return DoubleStream.concat(
                        DoubleStream.of(structure.integrates() ? 1 : 0),
                        Arrays.stream(structure.constants(), 0, Structure.FIRST_DEAD_TIME))
                .boxed()
                .toList();
    }

    private double[] mode(Observations data, double decay, DoubleUnaryOperator shape) {
        double[] times = data.instants().times();
        double[] mode = new double[times.length];
        for (int s = 1; s < firstRows.length; s++) {
            for (int row = firstRows[s - 1]; row < firstRows[s]; row++) {
                double time = times[row] - times[firstRows[s - 1]];
                if (decay * time > DIED_OUT) {
                    break;
                }
                mode[row] = Math.exp(-decay * time) * shape.applyAsDouble(time);
            }
        }
        return mode;
    }

    private void add(double[] mode) {
        double[] left = removedFrom(removedFrom(mode));
        for (int s = 1; s < firstRows.length; s++) {
            double squares = Vectors.dot(left, left, firstRows[s - 1], firstRows[s]);
            boolean distinct = squares > DISTINCT * Vectors.dot(mode, mode, firstRows[s - 1], firstRows[s]);
            Vectors.scale(left, distinct ? 1 / Math.sqrt(squares) : 0, firstRows[s - 1], firstRows[s]);
        }
        basis.add(left);
    }

    double[] removedFrom(double[] rows) {
        double[] left = rows.clone();
        for (double[] mode : basis) {
            for (int s = 1; s < firstRows.length; s++) {
                Vectors.add(
                        left,
                        -Vectors.dot(mode, left, firstRows[s - 1], firstRows[s]),
                        mode,
                        firstRows[s - 1],
                        firstRows[s]);
            }
        }
        return left;
    }
}
