package io.odestream.solver.internal.estimation.horizon;

import static io.odestream.solver.fixtures.Plants.driven;
import static io.odestream.solver.fixtures.Plants.equation;
import static io.odestream.solver.fixtures.Plants.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Horizons;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.model.Model;
import io.odestream.solver.settings.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every {@link HorizonSolver} must do. */
public abstract class HorizonSolverContract {
    /** A solver with a tight tolerance. */
    protected abstract HorizonSolver solver();

    /** Called with each problem that has been solved. */
    protected void check(HorizonProblem problem, Solution solution) {}

    private Solution solved(HorizonProblem problem) {
        Solution solution = solver().solve(problem);
        assertThat(solution.termination()).isEqualTo(Solution.Termination.CONVERGED);
        check(problem, solution);
        return solution;
    }

    protected static void assertRelativelyClose(double[] actual, double[] expected, double share) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).as("item %d", i).isCloseTo(expected[i], within(share * Math.abs(expected[i])));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-9, 1e-14})
    void recoversCoefficientsAtAnyDisturbance(double jump) {
        Solution solution = solved(Horizons.predatorPrey(CollocationScheme.STANDARD, jump));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(Plants.PREDATOR_PREY), 0.01);
        assertThat(solution.objective()).as("χ² of 1120 readings").isBetween(950.0, 1250.0);
    }

    @ParameterizedTest
    @CsvSource({"true, 2", "true, 15", "false, 3", "false, 15"})
    void takesAnyScheme(boolean radau, int points) {
        Solution solution = solved(Horizons.predatorPrey(
                radau ? CollocationScheme.radau(points) : CollocationScheme.legendre(points), 1e-4));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(Plants.PREDATOR_PREY), 0.01);
    }

    @Test
    void reportsTheCostOfWhatItReturns() {
        Solution solution = solved(Horizons.predatorPrey(CollocationScheme.STANDARD, 1e-2));

        Trajectory path = solution.trajectory();
        double cost = 0;
        for (int i = 0; i < 2; i++) {
            cost += path.squaredError(i, 2) / 0.25;
            for (int e = 0; e + 1 < path.length(); e++) {
                double jump = path.nodes()[e + 1][i] - path.value(CollocationScheme.STANDARD, e, 1, i);
                cost += Math.pow(jump / solution.optimum().noise().jump(i, path.element(e)), 2);
            }
        }
        assertThat(solution.objective()).isCloseTo(cost, withinPercentage(1e-5));
    }

    @Test
    void takesRealDisturbancesIntoAccount() {
        HorizonProblem weighted = Horizons.predatorPrey(CollocationScheme.STANDARD, 1e-4);

        Solution solution = solved(weighted.with(weighted.noise().asStochastic()));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(Plants.PREDATOR_PREY), 0.01);
        assertThat(solution.optimum().arrival()).isSameAs(weighted.arrival());
    }

    @Test
    void spansAChaoticRecord() {
        Recording data = Experiment.on(Plants.LORENZ, Map.of("x", -8.0, "y", 8.0, "z", 27.0))
                .noise(0.5, 3)
                .record(2001, 0.005);

        Solution solution = solved(Horizons.of(Plants.LORENZ, data, CollocationScheme.STANDARD, 125, 0.5, 1e-3));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(Plants.LORENZ), 0.03);
    }

    @Test
    void estimatesAnUnmeasuredRateOfADrivenPlant() {
        Solution solution = solved(Horizons.duffing(1e-6));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(Plants.DUFFING), 0.02);
        assertThat(solution.trajectory().nodes()[0][1]).as("the first rate").isCloseTo(0, within(0.02));
    }

    @Test
    void fitsAStiffPlantOnElementsFarLongerThanItsFastMode() {
        Model stiff = driven(
                InputShape.SMOOTH, equation("x'", "-0.5 x", "1 y"), equation("y'", "-1e6 y", "1e6 u", "-1e6 x^3"));
        Recording data = Experiment.on(stiff, Map.of("x", 0.0, "y", 0.0))
                .input("u", Math::sin)
                .noise(1e-3, 4)
                .record(401, 0.025);
        HorizonProblem problem = Horizons.of(stiff, data, CollocationScheme.STANDARD, 40, 1e-3, 1e-6);

        // Samples this slow show only the ratios of the fast equation's coefficients, so one of them is known.
        Solution solution =
                solved(Horizons.constrained(problem, new Constraints(Map.of(2, new Range(-1e6, -1e6)), List.of())));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(stiff), 0.005);
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 1e-6", "1e9, 1e6"})
    void givesTheSameAnswerInAnyUnits(double size, double pace) {
        Recording data = Experiment.on(Plants.PREDATOR_PREY, Map.of("prey", 100.0, "fox", 15.0))
                .noise(0.5, 1)
                .record(400, 0.025);
        Model converted = model(
                equation("prey'", pace + " prey", -0.01 * pace / size + " prey*fox"),
                equation("fox'", -pace + " fox", 0.02 * pace / size + " prey*fox"));
        Recording convertedData = new Recording(
                data.signals(),
                times(data.times(), 1 / pace),
                Arrays.stream(data.columns()).map(c -> times(c, size)).toArray(double[][]::new));

        Solution plain = solved(Horizons.of(Plants.PREDATOR_PREY, data, CollocationScheme.STANDARD, 29, 0.5, 1e-4));
        Solution other =
                solved(Horizons.of(converted, convertedData, CollocationScheme.STANDARD, 29, 0.5 * size, 1e-4));

        assertThat(other.objective()).isCloseTo(plain.objective(), withinPercentage(1e-4));
        assertThat(other.coefficients()[1] * size / pace).isCloseTo(plain.coefficients()[1], withinPercentage(1e-4));
    }

    @Test
    void fitsASmallSwingOnALargeOffset() {
        Model oven = driven(InputShape.LINEAR, equation("T'", "600 1", "-0.5 T", "1 u"));
        Recording data = Experiment.on(oven, Map.of("T", 1200.0))
                .input("u", Math::sin)
                .noise(0.01, 5)
                .record(401, 0.05);

        Solution solution = solved(Horizons.of(oven, data, CollocationScheme.STANDARD, 25, 0.01, 1e-6));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(oven), 0.01);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-8})
    void fitsAWrongModelToPreciseReadingsThroughItsDisturbances(double sensor) {
        Recording data = Experiment.on(Plants.DUFFING, Map.of("x", 1.0))
                .input("u", Math::sin)
                .record(61, 0.2);
        Model linear = driven(InputShape.SMOOTH, equation("x''", "-4 x", "-0.3 x'", "2 u"));

        Solution solution = solved(Horizons.of(linear, data, CollocationScheme.STANDARD, 60, sensor, 0.01));

        assertThat(solution.coefficients()[0])
                .as("stiffened by the missing cube")
                .isBetween(-5.5, -4.2);
    }

    @Test
    void endsNearTheTruthThoughFrictionIsDiscontinuous() {
        Model sliding = driven(InputShape.SMOOTH, equation("x''", "-0.5 sign(x')", "-1 x'", "3 u"));
        Recording data = Experiment.on(sliding, Map.of("x", 0.0, "x'", 1.0))
                .input("u", Math::cos)
                .noise(1e-3, 8)
                .record(1001, 0.02);

        Solution solution = solver().solve(Horizons.of(sliding, data, CollocationScheme.STANDARD, 100, 1e-3, 1e-3));

        assertThat(solution.failed()).isFalse();
        assertRelativelyClose(solution.coefficients(), Horizons.truth(sliding), 0.05);
    }

    @Test
    void startsAfreshAfterAnOutage() {
        HorizonProblem whole = Horizons.predatorPrey(CollocationScheme.STANDARD, 1e-9);
        Trajectory later = whole.guess().slice(25, 40);
        List<Element> elements = new ArrayList<>(later.elements());
        Element first = elements.get(0);
        elements.set(0, new Element(first.start(), first.length(), false, first.readings(), first.inputs()));
        Trajectory gapped = whole.guess().slice(0, 15).plus(new Trajectory(elements, later.nodes()));

        Solution solution = solved(whole.startingAt(gapped, whole.coefficients()));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(Plants.PREDATOR_PREY), 0.01);
        assertThat(solution.objective()).as("χ² of 840 readings").isBetween(720.0, 960.0);
    }

    @Test
    void bridgesElementsWithoutReadings() {
        Recording data = Experiment.on(Plants.PREDATOR_PREY, Map.of("prey", 100.0, "fox", 15.0))
                .noise(0.5, 6)
                .record(561, 0.025);
        Arrays.fill(data.column("fox"), 200, 260, Double.NaN);

        Solution solution = solved(Horizons.of(Plants.PREDATOR_PREY, data, CollocationScheme.STANDARD, 40, 0.5, 1e-4));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(Plants.PREDATOR_PREY), 0.01);
    }

    @Test
    void keepsToBoundsAndBalances() {
        Constraints constraints = new Constraints(
                Map.of(0, new Range(0, 0.99), 2, new Range(Double.NEGATIVE_INFINITY, 0)),
                List.of(new Constraints.Equality(new double[] {0, 2, 0, 1}, 0)));

        double[] found = solved(
                        Horizons.constrained(Horizons.predatorPrey(CollocationScheme.STANDARD, 1e-3), constraints))
                .coefficients();

        assertThat(found[0]).isBetween(0.99 - 1e-7, 0.99);
        assertThat(2 * found[1] + found[3]).isCloseTo(0, within(1e-12));
    }

    @Test
    void takesRepeatedBalancesAndOnesBetweenKnownCoefficients() {
        Constraints.Equality balance = new Constraints.Equality(new double[] {0, 2, 0, 1}, 0);
        Constraints constraints = new Constraints(
                Map.of(0, new Range(1, 1), 2, new Range(-1, -1)),
                List.of(balance, balance, new Constraints.Equality(new double[] {1, 0, 1, 0}, 0)));

        Solution solution =
                solved(Horizons.constrained(Horizons.predatorPrey(CollocationScheme.STANDARD, 1e-3), constraints));

        assertRelativelyClose(solution.coefficients(), Horizons.truth(Plants.PREDATOR_PREY), 0.01);
    }

    @Test
    void solvesAProblemWithNoTerms() {
        HorizonProblem problem = Horizons.predatorPrey(CollocationScheme.STANDARD, 0.1);

        Solution solution = solved(problem.withTerms(new int[0], problem.coefficients()));

        assertThat(solution.coefficients()).containsOnly(0);
    }

    /**
     * As no term holds a state, the problem is linear. Each horizon's arrival cost is taken at
     * its unsolved guess, to show that the point of linearisation does not matter.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-9})
    void onALinearProblemTheMovingEstimateEqualsTheFitOfAllTheData(double jump) {
        Model linear = driven(InputShape.SMOOTH, equation("x''", "2 u", "0.5 1", "-1 u^2"));
        Recording data = Experiment.on(linear, Map.of("x", 1.0))
                .input("u", time -> Math.sin(1.3 * time))
                .noise(0.05, 7)
                .record(361, 0.04);
        HorizonProblem whole = Horizons.of(linear, data, CollocationScheme.STANDARD, 36, 0.05, jump);

        HorizonProblem horizon = whole.slice(0, 12);
        for (int first = 4; first <= 24; first += 4) {
            ArrivalCost arrival = Sweep.arrivalAt(horizon, 4);
            horizon = whole.startingAt(
                            whole.guess().slice(first, first + 12),
                            solved(horizon).coefficients())
                    .with(arrival);
        }
        Solution moving = solved(horizon);
        Solution batch = solved(whole);

        assertRelativelyClose(moving.coefficients(), batch.coefficients(), 1e-7);
        assertThat(moving.trajectory().nodes()[11])
                .containsExactly(batch.trajectory().nodes()[35], within(1e-7));
        assertThat(moving.objective()).isCloseTo(batch.objective(), withinPercentage(1e-4));
    }

    @Test
    void anArrivalCostTakenAtTheOptimumKeepsANonlinearProblemThere() {
        Solution batch = solved(Horizons.duffing(1e-3));
        ArrivalCost arrival = Sweep.arrivalAt(batch.optimum(), 20);

        Solution moving = solved(Horizons.rest(Horizons.duffing(1e-3), 20, arrival));

        assertRelativelyClose(moving.coefficients(), batch.coefficients(), 1e-6);
        assertThat(moving.objective()).isCloseTo(batch.objective(), withinPercentage(1e-4));
    }

    @Test
    void aBreakdownIsAResult() {
        Model singular = model(equation("prey'", "1 log(prey - 1000)"), equation("fox'"));
        Recording data = Experiment.on(Plants.PREDATOR_PREY, Map.of("prey", 100.0, "fox", 15.0))
                .record(50, 0.1);
        HorizonProblem problem = Horizons.of(singular, data, CollocationScheme.STANDARD, 5, 0.5, 1e-3);

        Solution solution = solver().solve(problem);

        assertThat(solution.failed()).isTrue();
        assertThat(solution.optimum()).isSameAs(problem);
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }
}
