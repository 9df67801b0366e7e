package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Takes out of whitened rows what the unknown hidden states at the start of each stretch could have caused. */
final class Transients {
    /** A mode of which the others leave less than this share adds only rounding errors. */
    private static final double DISTINCT = 1e-18;

    /** After so many time constants a mode is far below any noise. */
    private static final double DIED_OUT = 25;

    private static final double NEGLIGIBLE = Math.exp(-DIED_OUT) / 1000;

    private final Structure dynamics;
    private final int[] firstRows;

    /** Orthonormal within each stretch. */
    private final List<FreeResponse> basis = new ArrayList<>();

    /** @param ends for each stretch, the row from which the mode is too small to matter */
    private record FreeResponse(double[] values, int[] ends) {}

    Transients(Observations data, Structure structure, Whitener whitener) {
        dynamics = structure;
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

    /** Whether a structure has the dynamics that these modes depend on. */
    boolean areOf(Structure other) {
        return other.integrates() == dynamics.integrates()
                && Arrays.equals(
                        other.constants(),
                        0,
                        Structure.FIRST_DEAD_TIME,
                        dynamics.constants(),
                        0,
                        Structure.FIRST_DEAD_TIME);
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
        int[] ends = new int[firstRows.length];
        for (int s = 1; s < firstRows.length; s++) {
            double squares = Cholesky.dot(left, left, firstRows[s - 1], firstRows[s]);
            boolean distinct = squares > DISTINCT * Cholesky.dot(mode, mode, firstRows[s - 1], firstRows[s]);
            Vectors.scale(left, distinct ? 1 / Math.sqrt(squares) : 0, firstRows[s - 1], firstRows[s]);
            ends[s] = firstRows[s];
            while (ends[s] > firstRows[s - 1] && Math.abs(left[ends[s] - 1]) < NEGLIGIBLE) {
                ends[s]--;
            }
        }
        basis.add(new FreeResponse(left, ends));
    }

    double[] removedFrom(double[] rows) {
        double[] left = rows.clone();
        for (FreeResponse mode : basis) {
            for (int s = 1; s < firstRows.length; s++) {
                double share = Cholesky.dot(mode.values, left, firstRows[s - 1], mode.ends[s]);
                Vectors.add(left, -share, mode.values, firstRows[s - 1], mode.ends[s]);
            }
        }
        return left;
    }
}
