package io.odestream.solver.internal.preparation.knowledge;

import static io.odestream.solver.fixtures.Plants.equation;
import static io.odestream.solver.fixtures.Plants.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Horizons;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.model.Model;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreeningTest {
    @ParameterizedTest
    @CsvSource({
        "1/x, -1, 1, reaches zero",
        "x/(x - 3), 1, 5, reaches zero",
        "log(x), -1, 5, not above zero",
        "x^1.5, -1, 5, not above zero",
        "sqrt(x), -1, 5, below zero",
        "exp(x), 300, 350, overflows",
        "exp(x), 300, 301, overflows",
        "x^10, 1e20, 1e21, overflows",
        "sin(1/x), -1, 1, reaches zero",
        "abs(x), 1, 5, repeats the term x",
        "sign(x), -5, -1, repeats the term 1"
    })
    void leavesOutATermWithItsReason(String term, double from, double to, String reason) {
        Screening screening = Screening.of(plant(term), CollocationScheme.STANDARD, ramp(from, to));

        assertThat(screening.usable()).containsExactly(0, 1);
        assertThat(screening.notes()).singleElement().asString().contains(term + " is left out", reason);
    }

    @ParameterizedTest
    @CsvSource({"1/x, -5, -1", "sqrt(x), -0.01, 5", "exp(-5000/x), 300, 400", "exp(x), -200, 2", "sign(x), -1, 1"})
    void keepsATermThatTheDataAllow(String term, double from, double to) {
        Screening screening = Screening.of(plant(term), CollocationScheme.STANDARD, ramp(from, to));

        assertThat(screening.usable()).containsExactly(0, 1, 2);
        assertThat(screening.notes()).isEmpty();
    }

    @Test
    void refusesARequiredTermThatCannotBeEvaluated() {
        assertThatThrownBy(() ->
                        Screening.of(plant("1/x").requiring(new int[] {2}), CollocationScheme.STANDARD, ramp(-1, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("x:1/x");
    }

    private static Plant plant(String term) {
        return Plant.of(Settings.builder().terms(List.of("poly:1", term)).build(), List.of("x"));
    }

    private static Trajectory ramp(double from, double to) {
        Model ramp = model(equation("x'", (to - from) + " 1"));
        return Horizons.of(
                        ramp,
                        Experiment.on(ramp, Map.of("x", from)).record(21, 0.05),
                        CollocationScheme.STANDARD,
                        5,
                        1,
                        1)
                .guess();
    }
}
