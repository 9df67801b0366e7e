package io.odestream.solver.internal.streaming.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelChangeTest {
    private static final String DELAYED = "delay(u, ?)";

    private static Model model(Term... terms) {
        return Plants.driven(InputShape.HOLD, new Equation("y", 1, List.of(terms)));
    }

    private static Term fitted(String form, double coefficient, double constant) {
        return new Term(
                form.replace("?", Form.number(constant)),
                coefficient,
                0.001 * coefficient,
                null,
                form,
                List.of(new Term.Constant(constant, 0.001 * constant)));
    }

    private static AlertWording.Difference difference(Model before, Model after) {
        return ModelChange.between(before, after, 0.05, 4).difference();
    }

    @ParameterizedTest
    @CsvSource({"1.2, 0.01, true", "1.04, 0.001, false", "1.2, 0.04, false"})
    void aMoveCountsIfItIsBothSureAndLarge(double after, double error, boolean named) {
        assertThat(ModelChange.between(model(new Term("u", 1, error)), model(new Term("u", after, error)), 0.05, 4)
                        .isAChange())
                .isEqualTo(named);
    }

    @Test
    void aDeadTimeIsNamedAsAConstantWithBothValues() {
        assertThat(difference(model(fitted(DELAYED, 2, 8)), model(fitted(DELAYED, 2, 12)))
                        .drifted())
                .singleElement()
                .satisfies(drift -> {
                    assertThat(drift)
                            .extracting(Alert.Drift::term, Alert.Drift::constant, Alert.Drift::before)
                            .containsExactly(DELAYED, 1, 8.0);
                    assertThat(drift.after()).isCloseTo(12, within(1e-9));
                });
    }

    @Test
    void aSlightMoveCountsInsideAFunctionAndNotInADeadTime() {
        assertThat(difference(model(fitted("exp(-?/u)", 2, 500)), model(fitted("exp(-?/u)", 2, 510)))
                        .drifted())
                .hasSize(1);
        assertThat(difference(model(fitted(DELAYED, 2, 500)), model(fitted(DELAYED, 2, 510)))
                        .drifted())
                .isEmpty();
    }

    @Test
    void termsAreKnownByTheirForms() {
        AlertWording.Difference difference = difference(model(new Term("u", 2, 0.01)), model(fitted(DELAYED, 2, 8)));
        assertThat(difference.added()).containsExactly(new TermRef("y", DELAYED));
        assertThat(difference.removed()).containsExactly(new TermRef("y", "u"));
    }

    @Test
    void aStatedTermTakesTheFormOfTheOneThatWasFound() {
        Model stated = StatedTerms.spelledLike(model(fitted(DELAYED, 2, 8)), model(new Term("delay(u,6.5)", 2, 0)));
        Term term = stated.equations().get(0).terms().get(0);
        assertThat(term.form()).isEqualTo(DELAYED);
        assertThat(term.constants()).extracting(Term.Constant::value).containsExactly(6.5);
    }
}
