package io.odestream.solver.internal.preparation.waveforms;

import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Leaves;
import io.odestream.solver.internal.algebra.terms.Tape;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Evaluates formulas of measured signals on a grid, and remembers their parts. It serves one thread. */
public final class Waveforms {
    private final TimeGrid grid;
    private final IntFunction<InputCurve> signals;
    private final Memo<Filtered, PiecewiseCubic> memo;

    private record Filtered(Expr formula, List<Filter> filters) {}

    /** @param signals the readings of each variable of the formulas */
    public Waveforms(TimeGrid grid, IntFunction<InputCurve> signals) {
        this.grid = grid;
        this.signals = signals;
        memo = new Memo<>(Cubic.NODES * grid.cells());
    }

    /** A formula through some filters in turn. */
    public PiecewiseCubic of(Expr formula, List<Filter> filters) {
        int last = filters.size() - 1;
        return memo.get(
                new Filtered(formula, filters),
                () -> last < 0
                        ? compute(formula)
                        : filters.get(last).apply(of(formula, List.copyOf(filters.subList(0, last)))));
    }

    private PiecewiseCubic compute(Expr formula) {
        if (formula instanceof Expr.Variable variable) {
            return PiecewiseCubic.of(grid, signals.apply(variable.index()));
        } else if (formula instanceof Expr.Delay delay) {
            return of(delay.of(), List.of()).delayed(delay.time());
        } else if (formula instanceof Expr.Lag lag) {
            return of(lag.of(), List.of(new Filter.FirstOrder(lag.timeConstant())));
        }
        return new PiecewiseCubic(
                grid, pointwise(formula, leaf -> of(leaf, List.of()).nodes(), Cubic.NODES * grid.cells()));
    }

    /** A formula at some instants. What passes through no lag is taken from the readings themselves. */
    public double[] at(Expr formula, Instants instants) {
        return pointwise(formula.withInnermostDelays(), leaf -> leafAt(leaf, instants), instants.times().length);
    }

    private double[] leafAt(Expr leaf, Instants instants) {
        double delay = leaf instanceof Expr.Delay delayed ? delayed.time() : 0;
        if (!((leaf instanceof Expr.Delay delayed ? delayed.of() : leaf) instanceof Expr.Variable variable)) {
            return of(leaf, List.of()).at(instants, 0);
        }
        InputCurve signal = signals.apply(variable.index());
        double[] times = signal.readings().times();
        double[] values = new double[instants.times().length];
        int next = 0;
        for (int row = 0; row < values.length; row++) {
            double time = instants.times()[row] - delay;
            while (next < times.length && times[next] <= time + TimeGrid.TOLERANCE * grid.step()) {
                next++;
            }
            values[row] = signal.within(next - 1, time);
        }
        return values;
    }

    private static double[] pointwise(Expr formula, Function<Expr, double[]> leafValues, int length) {
        Leaves leaves = new Leaves(part -> part instanceof Expr.Variable || Leaves.hasMemory(part), 0);
        Expr arithmetic = leaves.replacedIn(formula);
        List<double[]> given = leaves.found().stream().map(leafValues).toList();
        if (arithmetic instanceof Expr.Variable) {
            return given.get(0);
        }
        Tape tape = new Tape(List.of(arithmetic), given.size(), length);
        for (int leaf = 0; leaf < given.size(); leaf++) {
            for (int i = 0; i < length; i++) {
                tape.set(leaf, i, given.get(leaf)[i]);
            }
        }
        tape.run();
        double[] values = new double[length];
        Arrays.setAll(values, i -> tape.get(0, i));
        return values;
    }
}
