package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.pacing.WorkClock;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.preparation.waveforms.Filter;
import io.odestream.solver.internal.preparation.waveforms.Memo;
import io.odestream.solver.internal.preparation.waveforms.Waveforms;
import java.util.Arrays;
import java.util.List;

/** The signal at the end of each route, at the times of the readings. It counts the work on them, and serves one thread. */
final class Columns {
    /** What filtering or sampling one row costs, in multiplications' worth of time. */
    private static final double PER_ROW = 70;

    final Observations data;
    final Features features;
    private final Waveforms waveforms;
    private final Memo<Key, double[]> memo;

    /** All that a column depends on. */
    record Key(Expr formula, List<Filter> filters, double deadTime) {}

    Columns(Observations data, Features features) {
        this.data = data;
        this.features = features;

        waveforms = new Waveforms(data.grid(), data.signals()::get);
        memo = new Memo<>(data.rows());
    }

    /** Filters and dead times commute, so the dead time that a feature's variables share comes last, where it is free. */
    Key key(Structure structure, Route route) {
        int[] drivers = features.drivers(route.feature());
        double shared =
                Arrays.stream(drivers).mapToDouble(structure::deadTime).min().orElse(0);
        Expr formula = features.get(route.feature()).at(structure.constants());
        return new Key(
                drivers.length > 1 ? delayed(formula, structure, drivers, shared) : formula,
                structure.filters(route),
                shared);
    }

    private static Expr delayed(Expr formula, Structure structure, int[] drivers, double shared) {
        return formula instanceof Expr.Variable variable && TermSets.contains(drivers, variable.index())
                ? formula.delayed(structure.deadTime(variable.index()) - shared)
                : formula.mapParts(part -> delayed(part, structure, drivers, shared));
    }

    double[] get(Key key) {
        return memo.get(key, () -> {
            count(2 * PER_ROW);
            return key.filters.isEmpty()
                    ? waveforms.at(key.formula.delayed(key.deadTime), data.instants())
                    : waveforms.of(key.formula, key.filters).at(data.instants(), key.deadTime);
        });
    }

    /** What some gains leave of the readings. */
    double[] errors(Structure structure, double[] gains) {
        double[] errors = data.values().clone();
        for (int p = 0; p < gains.length; p++) {
            Vectors.add(errors, -gains[p], get(key(structure, structure.routes().get(p))), 0, errors.length);
        }
        count(PER_ROW);
        return errors;
    }

    /** Counts so many multiplications for each row. */
    void count(double perRow) {
        WorkClock.advance(perRow * data.rows());
    }
}
