package io.odestream.solver.internal.streaming.monitoring;

import io.odestream.solver.internal.algebra.evidence.Estimate;
import java.util.Optional;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.TREND_DOMINANCE;
import static io.odestream.solver.internal.streaming.monitoring.MonitoringThresholds.TREND_SLACK;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.estimation.validation.ChiSquare;
import io.odestream.solver.internal.estimation.validation.History;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model whose coefficients move in a straight line through time, as with wear. It is fitted to the evidence of short
 * parts of the data, each solved alone.
 *
 * @param chiSquare of the parts on that line
 * @param gain how much lower that is than with constant coefficients
 */
public record Trend(double chiSquare, double gain) {

    /** Enough parts that a coefficient moves little within one. */
    private static final int PARTS = 8;

    /** The trend of a problem's terms, if it is significant. */
    public static Optional<Trend> of(Plant plant, HorizonProblem problem) {
        List<Evidence> parts = parts(problem);
        return parts.isEmpty() || problem.terms().length == 0 ? Optional.empty() : through(plant, parts);
    }

    /** The same, of the evidence of equal parts of some data in their order. */
    static Optional<Trend> through(Plant plant, List<Evidence> parts) {
        History history = new History(parts);
        Estimate constant = history.pooled().fit();
        int count = constant.terms().length;
        double gain = -onLevelsAndSlopes(parts, constant.coefficients()).leastChiSquare();
        double left = history.scatter() - gain - (parts.size() - 2) * count;
        return ChiSquare.deviations(gain, count) > FalseAlertBudget.sure(plant) && gain > TREND_DOMINANCE * left
                ? Optional.of(new Trend(constant.chiSquare() - gain, gain))
                : Optional.empty();
    }

    /** The evidence on each coefficient's move from {@code middle}, and then on each one's slope. */
    private static Evidence onLevelsAndSlopes(List<Evidence> parts, double[] middle) {
        int count = parts.get(0).terms().length;
        Evidence line = Evidence.none(IntStream.range(0, 2 * count).toArray(), new double[2 * count]);
        for (int part = 0; part < parts.size(); part++) {
            Evidence evidence = parts.get(part).about(middle);
            double[] weights = {1, part - (parts.size() - 1) / 2.0};
            for (int i = 0; i < 2 * count; i++) {
                line.gradient()[i] += weights[i / count] * evidence.gradient()[i % count];
                for (int j = 0; j < 2 * count; j++) {
                    line.information()[i][j] += weights[i / count] * weights[j / count] * evidence.information()[i % count][j % count];
                }
            }
        }
        return line;
    }

    /** Whether the trend fits about as well as another model with constant coefficients does, or better. */
    public boolean explainsBetterThan(HorizonProblem rival) {
        List<Evidence> parts = parts(rival);
        return parts.isEmpty() || chiSquare < new History(parts).pooled().leastChiSquare() + TREND_SLACK * gain;
    }

    private static List<Evidence> parts(HorizonProblem problem) {
        List<Evidence> parts = new ArrayList<>();
        for (int part = 0; part < PARTS && problem.guess().length() >= PARTS; part++) {
            // A touch of the starting coefficients keeps a part that cannot determine them all from wandering off.
            HorizonProblem alone = problem.part(part, PARTS);
            Solution solution = StructuredSolver.STANDARD.solve(
                    alone.with(ArrivalCost.of(Evidence.near(alone.terms(), alone.coefficients(), 1))));
            if (solution.failed()) {
                return List.of();
            }
            parts.add(new Sweep(solution.optimum()).evidence());
        }
        return parts;
    }
}
