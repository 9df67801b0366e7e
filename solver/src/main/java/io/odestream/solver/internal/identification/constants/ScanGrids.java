package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.MathFunction;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values at which a constant is tried, by what it stands for. */
record ScanGrids(Probe probe) {
    /** A constant of unknown size is tried so many times in a decade, from a millionth to a hundred million. */
    private static final int PER_DECADE = 4;

    /** In ascending order. */
    double[] of(Form.Meaning role, DoubleFunction<Expr> term) {
        double element = probe.duration() / Math.max(probe.rows(), 1);
        if (role != Form.Meaning.OTHER) {
            double growth = role == Form.Meaning.DEAD_TIME ? 0.05 : 0.5;
            return DoubleStream.iterate(
                            element / 4,
                            time -> time < probe.duration() / 6,
                            time -> time + Math.max(element / 2, growth * time))
                    .toArray();
        }
        double[] angles = angles(term);
        return angles.length > 0
                ? angles
                : DoubleStream.concat(sizes().map(size -> -size), sizes())
                        .sorted()
                        .toArray();
    }

    private static DoubleStream sizes() {
        return IntStream.rangeClosed(-6 * PER_DECADE, 8 * PER_DECADE)
                .mapToDouble(k -> Math.pow(10, (double) k / PER_DECADE));
    }

    /** For a constant inside a sine: the phases, frequencies or periods that turn it a quarter more each. Otherwise none. */
    private double[] angles(DoubleFunction<Expr> term) {
        List<Expr> atOne = arguments(term.apply(1));
        List<Expr> atTwo = arguments(term.apply(2));
        List<Expr> atFour = arguments(term.apply(4));
        for (int sine = 0; sine < Math.min(atOne.size(), atTwo.size()); sine++) {
            if (!atOne.get(sine).equals(atTwo.get(sine))) {
                double first = range(atTwo.get(sine).plus(atOne.get(sine).times(-1)));
                double second = range(atFour.get(sine).plus(atTwo.get(sine).times(-1)));
                if (first < 1e-3) {
                    return IntStream.rangeClosed(1, 8)
                            .mapToDouble(k -> k * Math.PI / 4)
                            .toArray();
                }
                return IntStream.rangeClosed(1, probe.rows())
                        .mapToDouble(k -> second > first ? k * Math.PI / 2 / first : 4 * first / (k * Math.PI))
                        .sorted()
                        .toArray();
            }
        }
        return new double[0];
    }

    private double range(Expr formula) {
        DoubleSummaryStatistics values = Arrays.stream(probe.at(formula)).summaryStatistics();
        return values.getMax() - values.getMin();
    }

    private static List<Expr> arguments(Expr formula) {
        return formula instanceof Expr.Call call
                        && (call.function() == MathFunction.SIN || call.function() == MathFunction.COS)
                ? List.of(call.argument())
                : formula.parts().stream()
                        .flatMap(part -> arguments(part).stream())
                        .toList();
    }
}
