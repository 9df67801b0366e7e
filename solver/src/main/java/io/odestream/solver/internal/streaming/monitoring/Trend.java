package io.odestream.solver.internal.streaming.monitoring;

import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.TREND_DOMINANCE;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.UNEASY;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Stepwise;
import io.odestream.solver.internal.estimation.validation.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model of which some coefficients move in a straight line through time, as with wear. Each slope has the price of a
 * moved coefficient, so that wear competes with new terms on equal footing. It is fitted to the evidence of short
 * parts of the data, each solved alone.
 *
 * @param cost the χ² of the parts on that line, and the price of its slopes
 *
 */
public record Trend(double cost) {

    /** Enough parts that a coefficient moves little within one. */
    private static final int PARTS = 8;

    /** The trend of a problem's terms, if any slope is worth its price. */
    public static Optional<Trend> of(HorizonProblem problem, HorizonSolver solver) {
        List<Evidence> parts = parts(problem, solver);
        return parts.isEmpty() || problem.terms().length == 0 ? Optional.empty() : through(parts);
    }

    /** The same, of the evidence of equal parts of some data in their order. */
    static Optional<Trend> through(List<Evidence> parts) {
        History history = new History(parts);
        Estimate constant = history.pooled().fit();
        int count = constant.terms().length;
        Evidence line = onSlopesAndLevels(parts, constant.coefficients());
        double[] prices = new double[count];
        Arrays.fill(prices, UNEASY * UNEASY);
        int[] slopes = Stepwise.select(line, prices, new int[0]);
        double gain = -line.on(
                        TermSets.union(slopes, IntStream.range(count, 2 * count).toArray()))
                .leastChiSquare();
        double left = history.scatter() - gain - (history.freedom() - slopes.length);
        return slopes.length > 0 && gain > TREND_DOMINANCE * left
                ? Optional.of(new Trend(constant.chiSquare() - gain + new Prices(prices).of(slopes)))
                : Optional.empty();
    }

    /** The evidence on each coefficient's slope, and then on each one's move from {@code middle}. */
    private static Evidence onSlopesAndLevels(List<Evidence> parts, double[] middle) {
        int count = parts.get(0).terms().length;
        Evidence line = Evidence.none(IntStream.range(0, 2 * count).toArray(), new double[2 * count]);
        for (int part = 0; part < parts.size(); part++) {
            Evidence evidence = parts.get(part).about(middle);
            double[] weights = {part - (parts.size() - 1) / 2.0, 1};
            for (int i = 0; i < 2 * count; i++) {
                line.gradient()[i] += weights[i / count] * evidence.gradient()[i % count];
                for (int j = 0; j < 2 * count; j++) {
                    line.information()[i][j] +=
                            weights[i / count] * weights[j / count] * evidence.information()[i % count][j % count];
                }
            }
        }
        return line;
    }

    /** Whether the trend costs no more than a model with constant coefficients, whose further terms have some price. */
    public boolean beats(HorizonProblem rival, double price, HorizonSolver solver) {
        List<Evidence> parts = parts(rival, solver);
        return parts.isEmpty() || cost < new History(parts).pooled().leastChiSquare() + price;
    }

    private static List<Evidence> parts(HorizonProblem problem, HorizonSolver solver) {
        List<Evidence> parts = new ArrayList<>();
        for (int part = 0; part < PARTS && problem.guess().length() >= PARTS; part++) {
            // A touch of the starting coefficients keeps a part that cannot determine them all from wandering off.
            HorizonProblem alone = problem.part(part, PARTS);
            Solution solution =
                    solver.solve(alone.with(ArrivalCost.of(Evidence.near(alone.terms(), alone.coefficients(), 1))));
            if (solution.failed()) {
                return List.of();
            }
            parts.add(new Sweep(solution.optimum()).evidence());
        }
        return parts;
    }
}
