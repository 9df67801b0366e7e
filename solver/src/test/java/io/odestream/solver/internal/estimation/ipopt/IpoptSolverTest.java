package io.odestream.solver.internal.estimation.ipopt;

import static io.odestream.solver.fixtures.Plants.equation;
import static io.odestream.solver.fixtures.Plants.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Horizons;
import io.odestream.solver.fixtures.Tools;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.HorizonSolverContract;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.Model;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import io.odestream.solver.settings.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IpoptSolverTest extends HorizonSolverContract {
    @BeforeAll
    static void needsIpopt() {
        Tools.requireIpopt();
    }

    @Override
    protected HorizonSolver solver() {
        return solver(Settings.builder());
    }

    private static HorizonSolver solver(Settings.Builder settings) {
        Plant plant = Plant.of(settings.solver(Settings.Solver.IPOPT).build(), List.of("prey", "fox"));
        return IpoptSolver.of(plant).withTolerance(1e-10);
    }

    /** On every problem of the suite the two solvers agree to 1e-6: in cost, in coefficients, and in nodes by spread. */
    @Override
    protected void check(HorizonProblem problem, Solution solution) {
        Solution structured = new StructuredSolver(1e-9, 100).solve(problem);

        assertThat(solution.objective()).isCloseTo(structured.objective(), withinPercentage(1e-4));
        assertRelativelyClose(solution.coefficients(), structured.coefficients(), 1e-6);
        double[] spread = problem.noise().spread();
        double furthest = 0;
        for (int e = 0; e < problem.guess().length(); e++) {
            double[] ours = solution.trajectory().nodes()[e];
            double[] theirs = structured.trajectory().nodes()[e];
            for (int at = 0; at < ours.length; at++) {
                furthest = Math.max(furthest, Math.abs(ours[at] - theirs[at]) / spread[at % spread.length]);
            }
        }
        assertThat(furthest).isLessThan(1e-6);
    }

    @Test
    void keepsAStateWithinItsBounds() {
        HorizonProblem problem = Horizons.predatorPrey(CollocationScheme.STANDARD, 1e-2);
        Knowledge capped =
                new Knowledge(Map.of(), List.of(), List.of(), List.of(), List.of(), Map.of("fox", new Range(0, 300)));

        Solution free = solver().solve(problem);
        Solution bounded = solver(Settings.builder().knowledge(capped)).solve(problem);

        assertThat(mostFoxes(free)).isGreaterThan(310);
        assertThat(mostFoxes(bounded)).isBetween(299.999, 300.0);
        assertThat(bounded.termination()).isEqualTo(Solution.Termination.CONVERGED);
    }

    private static double mostFoxes(Solution solution) {
        return Arrays.stream(solution.trajectory().nodes())
                .flatMapToDouble(nodes -> IntStream.range(0, nodes.length / 2).mapToDouble(k -> nodes[2 * k + 1]))
                .max()
                .orElseThrow();
    }

    /** For a straight line the paper's objective is {@code v (ξ − slope)² / 2 + penalty}, v being the variance of time. */
    @ParameterizedTest
    @CsvSource({"2, 0.5, 1", "-2, 0.5, 1", "2, 0.5, 0", "2, 0.5, 0.3", "2, 5, 1"})
    void penalisesCoefficientsOnThePapersScale(double slope, double penalty, double l1Share) {
        Model line = model(equation("x'", slope + " 1"));
        Recording data = Experiment.on(line, Map.of("x", 0.0)).record(33, 0.125);
        Tuning tuning = new Tuning(null, null, null, Map.of(), null, penalty, l1Share);

        Solution solution = solver(Settings.builder().tuning(tuning))
                .solve(Horizons.of(line, data, CollocationScheme.STANDARD, 4, 0.3, 1e-9));

        double variance = (32 * 32 - 1) / 12.0 * 0.125 * 0.125;
        double shrunk =
                Math.max(variance * Math.abs(slope) - penalty * l1Share, 0) / (variance + penalty * (1 - l1Share));
        assertThat(solution.coefficients()[0]).isCloseTo(Math.copySign(shrunk, slope), within(1e-7));
    }

    @Test
    void servesSeveralThreads() {
        HorizonProblem problem = Horizons.duffing(1e-3);
        HorizonSolver solver = solver();

        assertThat(IntStream.range(0, 8)
                        .parallel()
                        .mapToObj(i -> solver.solve(problem).objective())
                        .distinct())
                .containsExactly(solver.solve(problem).objective());
    }
}
