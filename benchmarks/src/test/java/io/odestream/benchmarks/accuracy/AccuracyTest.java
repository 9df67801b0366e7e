package io.odestream.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.model.TermRef;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccuracyTest {

    static List<Experiment> experiments() {
        return Experiment.ALL;
    }

    @ParameterizedTest
    @MethodSource("experiments")
    void thePublishedMethodIsExactAtATenthOfTheNoiseWithHalfOverlap(Experiment experiment) {
        ModelError outcome =
                ModelError.ofDraw(experiment, experiment.plant().noise() / 10, experiment.halfOverlapping(), 1);

        assertThat(outcome.exact()).isTrue();
        assertThat(outcome.coefficientError()).isLessThan(0.002);
    }

    @ParameterizedTest
    @MethodSource("experiments")
    void thePublishedMethodIsExactAtTheHighestNoiseWithTheTablesSettings(Experiment experiment) {
        ModelError outcome = ModelError.ofDraw(experiment, experiment.plant().noise(), experiment.published(), 1);

        assertThat(outcome.exact()).isTrue();
        assertThat(outcome.coefficientError()).isLessThan(0.02);
    }

    @Test
    void theTruthScoresPerfectlyAndAMissingTermDoesNot() {
        Experiment pond = Experiment.ALL.get(0);
        SimulatedPlant immortal =
                pond.plant().with(new SimulatedPlant.CoefficientChange(0, 0, new TermRef("x2", "x2"), 0));

        ModelError right = ModelError.of(pond.plant().truth(0), pond);
        ModelError wrong = ModelError.of(immortal.truth(0), pond);

        assertThat(right.exact()).isTrue();
        assertThat(right.squaredError()).isLessThan(1e-6);
        assertThat(wrong.exact()).isFalse();
        assertThat(wrong.coefficientError()).isCloseTo(0.25, within(1e-12));
        assertThat(wrong.squaredError()).isGreaterThan(100);
    }
}
