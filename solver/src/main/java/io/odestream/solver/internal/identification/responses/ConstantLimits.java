package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.preparation.waveforms.Nudge;

/** Where each kind of constant may lie, and how it moves. */
final class ConstantLimits {
    /** A lag below this share of the time between samples is no different from none. */
    private static final double QUICKEST = 0.05;

    /** From 1 on a resonance is two lags. */
    private static final double MOST_DAMPING = 0.99;

    /** A dead time leaves the start of the record unexplained, so it may be only this share of it. */
    private static final double LONGEST_DEAD_TIME = 0.15;

    /** The relative step of a difference quotient: far above rounding, and far below any curvature. */
    private static final double NUDGE = 1e-5;

    private ConstantLimits() {}

    static double longestDeadTime(Observations data) {
        return LONGEST_DEAD_TIME * data.longestStretch();
    }

    /** A structure after a step in the constants that are in use, which begins at {@code first}. */
    static Structure moved(Columns columns, Structure structure, double[] step, int first) {
        Structure moved =
                structure.changed(columns.features, (i, place, value) -> moved(columns, place, value, step[first + i]));
        // A resonance must die down within the record, or its start alone could replay any sine wave in it.
        for (int r = 0; r < moved.resonances(); r++) {
            moved = moved.withResonance(
                    r,
                    moved.frequency(r),
                    Math.max(moved.damping(r), 1 / (moved.frequency(r) * columns.data.longestStretch())));
        }
        return moved;
    }

    private static double moved(Columns columns, int place, double value, double step) {
        double sample = columns.data.grid().step();
        double span = columns.data.longestStretch();
        // Time scales move by a factor, and by no more than e at once.
        // A lag that is slower than the record is no different from an integrator.
        double scaled = value * Math.exp(between(-1, step / value, 1));
        if (place < Structure.LAGS) {
            return between(QUICKEST * sample, scaled, span);
        } else if (place < Structure.FIRST_DEAD_TIME) {
            return (place - Structure.LAGS) % 2 == 0
                    ? between(slowestResonance(columns.data), scaled, Math.PI / sample)
                    : between(NUDGE, scaled, MOST_DAMPING);
        }
        return isDeadTime(columns, place)
                ? between(Math.max(value / 10, NUDGE * sample), value + step, longestDeadTime(columns.data))
                : value + step;
    }

    /** A time scale or a damping after a small move. */
    static double keptPositive(int place, double value, double moved) {
        boolean damping =
                place > Structure.LAGS && place < Structure.FIRST_DEAD_TIME && (place - Structure.LAGS) % 2 == 1;
        return between(value / 2, moved, damping ? (1 + MOST_DAMPING) / 2 : Double.POSITIVE_INFINITY);
    }

    /** An oscillation must have been seen twice. A slower one could trace any hump from its starting state alone. */
    static double slowestResonance(Observations data) {
        return 4 * Math.PI / data.longestStretch();
    }

    static double nudge(Columns columns, Structure structure, int place) {
        double value = structure.constants()[place];
        if (isDeadTime(columns, place)) {
            return Math.min(value / 2, 100 * NUDGE * columns.data.grid().step());
        } else if (place < Structure.FIRST_DEAD_TIME) {
            return NUDGE * value;
        }
        Route route = structure.routes().stream()
                .filter(it ->
                        columns.features.get(it.feature()).template().places().contains(place))
                .findFirst()
                .orElseThrow();
        return Nudge.of(value, moved -> columns.get(columns.key(structure.with(place, moved), route)));
    }

    static boolean isDeadTime(Columns columns, int place) {
        return place >= Structure.FIRST_DEAD_TIME
                && place < Structure.FIRST_DEAD_TIME + columns.features.names().size();
    }

    private static double between(double least, double value, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
