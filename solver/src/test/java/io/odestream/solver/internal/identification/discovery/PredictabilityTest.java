package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.fixtures.Processes.byRow;
import static io.odestream.solver.fixtures.Processes.lagged;
import static io.odestream.solver.fixtures.Processes.recording;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Lags;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.fixtures.Processes;
import io.odestream.solver.settings.Settings;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictabilityTest {
    private static final int ROWS = 1200;
    private static final Settings FREE = Settings.builder().build();

    private static Predictability of(Settings settings, Recording recording) {
        return Predictability.of(Lags.dataset(settings, recording));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aSignalThatOnlyChanceMovesIsLackingBesideACycleThatIsNot(int seed) {
        Random random = new Random(seed);
        double[] cycle = byRow(ROWS, row -> Math.sin(row / 9.0) + 0.1 * random.nextGaussian());
        Predictability test = of(FREE, recording("cycle,walk", cycle, Processes.wandering(random, ROWS, 10, 1)));

        assertThat(test.lacking()).containsExactly("walk");
        assertThat(test.promise()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 3, 8})
    void chaosIsWorthASearchHoweverNoisy(double noise) {
        Recording chaos = Experiment.on(Plants.LORENZ, Map.of("x", -8.0, "y", 8.0, "z", 27.0))
                .noise(noise, 1)
                .record(3000, 0.005);

        assertThat(of(FREE, chaos).promise()).isGreaterThan(0.25);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 40})
    void aWhiteInputPredictsItsLagOnlyIfItIsRecorded(int deadTime) {
        Random random = new Random(1);
        double[] u = byRow(ROWS, row -> random.nextGaussian());
        double[] y = Lags.noisy(lagged(u, 10, deadTime), random, 0.005);

        assertThat(of(Lags.SETTINGS, recording("y,u", y, u)).lacking()).isEmpty();
        assertThat(of(FREE, recording("y", y)).lacking()).containsExactly("y");
    }

    @Test
    void aStillSignalAndARampHoldNoSearchBack() {
        Random random = new Random(1);
        Recording data = recording(
                "still,ramp",
                byRow(ROWS, row -> random.nextGaussian()),
                byRow(ROWS, row -> 0.01 * row + 0.1 * random.nextGaussian()));

        assertThat(of(FREE, data).promise()).isEqualTo(1);
    }
}
