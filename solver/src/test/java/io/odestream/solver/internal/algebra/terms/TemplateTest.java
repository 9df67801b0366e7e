package io.odestream.solver.internal.algebra.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;

class TemplateTest {
    private static final List<String> NAMES = List.of("T", "u", "ok?");

    @Test
    void aFormKeepsItsStartingValuesAndLosesThemInItsName() {
        Form form = Form.of("exp(-?5000/T)*lag(u, ?)", NAMES);

        assertThat(form.name()).isEqualTo("exp(-?/T)*lag(u, ?)");
        assertThat(form.slots())
                .extracting(Form.Slot::start, Form.Slot::role)
                .containsExactly(tuple(5000.0, Form.Meaning.OTHER), tuple(Double.NaN, Form.Meaning.TIME_CONSTANT));
        assertThat(form.with(-1.5e-9, 20)).isEqualTo("exp(-(-1.5e-9)/T)*lag(u, 20)");
    }

    @Test
    void aQuestionMarkInANameIsNoConstant() {
        assertThat(Form.of("ok?*u^?", NAMES).with(2)).isEqualTo("ok?*u^2");
    }

    @Test
    void aDeadTimeGoesOnEveryMentionAndSharesItsPlace() {
        TermTemplate template = TermTemplate.of("u*T/(?+u)", NAMES, 1).delaying(1, 0);

        assertThat(template.form().name()).isEqualTo("delay(u, ?)*T/(?+delay(u, ?))");
        assertThat(template.term(new double[] {7.5, 1.2})).isEqualTo("delay(u, 7.5)*T/(1.2+delay(u, 7.5))");
    }

    @Test
    void theTimeIsTUnlessASignalHasThatName() {
        assertThat(TermParser.parse("t", NAMES)).isEqualTo(new Expr.Time());
        assertThat(TermParser.parse("t", List.of("t"))).isEqualTo(new Expr.Variable(0));
    }

    @Test
    void aConstantKeepsTheDigitsThatItsFitCanFeel() {
        assertThat(Form.rounded(15.4031234, 1 / (0.02 * 0.02))).isEqualTo(15.40);
        assertThat(Form.rounded(1.3000012345, 1e14)).isEqualTo(1.30000123);
    }
}
