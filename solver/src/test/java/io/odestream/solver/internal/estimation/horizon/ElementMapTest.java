package io.odestream.solver.internal.estimation.horizon;

import static io.odestream.solver.fixtures.Plants.equation;
import static io.odestream.solver.fixtures.Plants.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.fixtures.Differences;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Horizons;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.model.Model;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Collocation as an integrator: Newton's method on an element's map. */
class ElementMapTest {
    private static final Model LOGISTIC = model(equation("x'", "1 x", "-1 x^2"));

    @ParameterizedTest
    @CsvSource({"true, 1, 1", "true, 2, 3", "true, 3, 5", "true, 4, 7", "false, 1, 2", "false, 2, 4", "false, 3, 6"})
    void convergesAtTheOrderOfItsScheme(boolean radau, int points, int order) {
        CollocationScheme scheme = radau ? CollocationScheme.radau(points) : CollocationScheme.legendre(points);
        double exact = 1 / (1 + 9 * Math.exp(-3));

        double coarse = logistic(scheme, new double[] {1, -1}, 3, 10) - exact;
        double fine = logistic(scheme, new double[] {1, -1}, 3, 20) - exact;

        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(order, within(0.25));
    }

    @Test
    void radauDampsAStiffModeInOneElementWhereLegendreKeepsIt() {
        double[] decay = {-1e8, 0};

        assertThat(logistic(CollocationScheme.STANDARD, decay, 1, 1)).isCloseTo(0, within(1e-7));
        assertThat(logistic(CollocationScheme.legendre(4), decay, 1, 1)).isCloseTo(0.1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"4, false", "4, true", "1, true", "3, false", "6, true"})
    void itsColumnsAreTheSensitivitiesOfTheNodes(int points, boolean factored) {
        HorizonProblem start = Horizons.of(
                Plants.DUFFING,
                Experiment.on(Plants.DUFFING, Map.of("x", 1.0, "x'", 0.0))
                        .input("u", Math::sin)
                        .record(200, 0.05),
                CollocationScheme.radau(points),
                20,
                0.01,
                1e-3);
        TermColumns terms = factored ? new FactoredColumns(start, start.terms()) : new DirectColumns(start, 4);
        ElementMap map = new ElementMap(start, start.terms(), terms);
        Trajectory one = start.guess().slice(3, 4);
        UnaryOperator<double[]> nodes =
                at -> collocate(map, one.element(0), Arrays.copyOfRange(at, 4, 6), Arrays.copyOf(at, 4));
        // The coefficients, then the first node.
        double[] point = Arrays.copyOf(Horizons.truth(Plants.DUFFING), 6);
        point[4] = 0.8;
        point[5] = -0.4;
        HorizonProblem solved =
                start.startingAt(one.withNodes(new double[][] {nodes.apply(point)}), Arrays.copyOf(point, 4));
        double[][] expected = new double[point.length][];
        Arrays.setAll(expected, column -> Differences.along(column, nodes, point));
        int first = terms.layout().first();

        map.linearise(solved, 0);

        for (int r = 0; r < map.rows.length; r++) {
            int node = (r % points + 1) * 2 + r / points;
            double[] slopes = new double[point.length];
            terms.expand(map.rows[r], slopes);
            System.arraycopy(map.rows[r], first, slopes, 4, 2);
            assertThat(slopes)
                    .containsExactly(
                            Arrays.stream(expected)
                                    .mapToDouble(column -> column[node])
                                    .toArray(),
                            within(1e-8));
        }
    }

    /** The state at the end of a run from 0.1. */
    private static double logistic(CollocationScheme scheme, double[] coefficients, double duration, int elements) {
        HorizonProblem problem =
                Horizons.of(LOGISTIC, Experiment.on(LOGISTIC, Map.of("x", 0.1)).record(9, 1), scheme, 2, 1, 1);
        ElementMap map = new ElementMap(problem);
        Element element = new Element(0, duration / elements, true, new ReducedSamples[0], new double[0]);
        double state = 0.1;
        for (int e = 0; e < elements; e++) {
            double[] nodes = collocate(map, element, new double[] {state}, coefficients);
            state = 0;
            for (int k = 0; k < nodes.length; k++) {
                state += scheme.endWeight(k) * nodes[k];
            }
        }
        return state;
    }

    private static double[] collocate(ElementMap map, Element element, double[] first, double[] coefficients) {
        double[] nodes = new double[first.length + map.rows.length];
        Arrays.setAll(nodes, at -> first[at % first.length]);
        for (int iteration = 0; iteration < 10; iteration++) {
            map.linearise(element, nodes, coefficients);
            for (int at = first.length; at < nodes.length; at++) {
                nodes[at] += map.correction(at / first.length, at % first.length);
            }
        }
        return nodes;
    }
}
