package io.odestream.benchmarks.plants;

import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.model.Equation;
import io.odestream.solver.model.TermRef;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatedPlantTest {
    private static final SimulatedPlant STILL = SimulatedPlant.of(100, new double[] {0}, equation("x"));

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    @Test
    void aDrivenSpringFollowsItsExactSolution() {
        SimulatedPlant spring = SimulatedPlant.of(
                        100, new double[] {0, 0}, new Equation("x", 2, List.of(term(-1, "x"), term(1, "u"))))
                .withInput("u", time -> 2);

        assertThat(spring.record(3, 0).column("x")[300]).isCloseTo(2 - 2 * Math.cos(3), within(1e-8));
    }

    @Test
    void aTermRampsInAndStepsOut() {
        TermRef drift = new TermRef("x", "1");
        SimulatedPlant plant = STILL.with(new SimulatedPlant.CoefficientChange(1, 2, drift, 4))
                .with(new SimulatedPlant.CoefficientChange(4, 0, drift, 0));

        double[] x = plant.record(5, 0).column("x");

        assertThat(plant.truth(2).equations().get(0).terms()).containsExactly(term(2, "1"));
        assertThat(plant.truth(4).equations().get(0).terms()).isEmpty();
        assertThat(new double[] {x[100], x[300], x[400], x[500]})
                .containsExactly(new double[] {0, 4, 8, 8}, within(0.03));
    }

    @Test
    void noiseAndDisturbanceHaveTheirStatedSizes() {
        double[] walk = STILL.withDisturbance(3).record(100, 1).column("x");
        double[] steps = IntStream.range(1, walk.length)
                .mapToDouble(i -> walk[i] - walk[i - 1])
                .toArray();

        assertThat(rootMeanSquare(STILL.withNoise(2).record(100, 1).column("x")))
                .isCloseTo(2, within(0.05));
        assertThat(rootMeanSquare(steps)).isCloseTo(0.3, within(0.01));
    }

    @Test
    void aSetPointHoldsForItsDwell() {
        double[] u =
                STILL.withInput("u", Inputs.steps(1, 2, 3, 7)).record(4.99, 0).column("u");

        assertThat(Arrays.stream(u).distinct()).hasSize(5).allMatch(level -> level >= 2 && level < 3);
    }
}
