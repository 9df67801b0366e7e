package io.odestream.solver.internal.algebra.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.BadInputException;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TermParserTest {
    private static final List<String> NAMES = List.of("x", "y", "x'");

    /** The value at x = 2, y = 3, x' = 5. */
    private static double value(String term) {
        Tape tape = new Tape(List.of(TermParser.parse(term, NAMES)), 3, 1);
        tape.set(0, 0, 2);
        tape.set(1, 0, 3);
        tape.set(2, 0, 5);
        tape.run();
        return tape.get(0, 0);
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            1 + x*y, 7
            y - x - 1, 0
            12/x/y, 2
            -x^2, -4
            x^y^2, 512
            x**-1, 0.5
            x^20, 1048576
            x'*x, 10
            sqrt(-x), 0
            sign(x - y) * abs(x - x'), -3
            1.5e1*.5, 7.5
            """)
    void followsTheUsualPrecedence(String term, double expected) {
        assertThat(value(term)).isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Temp [°C]", "x y", "x-y", "kg/s", "1", "2x", "x^2", "log(x)", "sin", " x", "(x)", "温度", "a`b"})
    void readsBackAnyNameThatItSpells(String name) {
        Expr parsed = TermParser.parse(TermParser.spell(name) + "^2*y", List.of("x", "y", name));

        assertThat(parsed).isEqualTo(new Expr.Variable(2).power(2).times(new Expr.Variable(1)));
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            x*z, "at ""z"": expected a number, one of the signals [x, y, x']"
            xy, at "xy"
            y', at "y'"
            sin(x, at its end: expected )
            2 x, expected one of + - * / ^
            """)
    void saysWhereATermCannotBeRead(String term, String message) {
        assertThatThrownBy(() -> value(term))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesATermLongEnoughToOverflowTheStack() {
        assertThatThrownBy(() -> value("(".repeat(100_000))).isInstanceOf(BadInputException.class);
    }

    /** A formula as text, with its value worked out alongside. */
    record Written(String text, double value) {
        Written with(String operator, Written other, DoubleBinaryOperator operation) {
            return new Written("(" + text + operator + other.text + ")", operation.applyAsDouble(value, other.value));
        }
    }

    @Provide
    Arbitrary<Written> formulas() {
        return Arbitraries.recursive(
                () -> Arbitraries.of(
                        new Written("x", 2), new Written("`y`", 3), new Written("x'", 5), new Written("0.5", 0.5)),
                parts -> Combinators.combine(
                                parts, parts, Arbitraries.integers().between(0, 5))
                        .as((a, b, kind) -> switch (kind) {
                            case 0 -> a.with("+", b, Double::sum);
                            case 1 -> a.with(" - ", b, (p, q) -> p - q);
                            case 2 -> a.with("*-", b, (p, q) -> p * -q);
                            case 3 ->
                                a.with(
                                        "/2^",
                                        new Written("cos(" + b.text + ")", Math.cos(b.value)),
                                        (p, q) -> p / Math.pow(2, q));
                            case 4 -> new Written("tanh(" + a.text + ")", Math.tanh(a.value));
                            default -> new Written("(" + a.text + "^2)", a.value * a.value);
                        }),
                0,
                3);
    }

    @Property(seed = "1", tries = 200, edgeCases = EdgeCasesMode.NONE)
    void aFormulaHasTheValueThatItSpells(@ForAll("formulas") Written formula) {
        assertThat(value(formula.text())).isCloseTo(formula.value(), within(1e-9 * (1 + Math.abs(formula.value()))));
    }

    @Provide
    Arbitrary<String> jumbles() {
        return Arbitraries.of(
                        "x", "y", "'", "`", "(", ")", "^", "*", "/", "-", "+", "0", "1e999", ".", "e", "log(", " ")
                .list()
                .ofMaxSize(8)
                .map(tokens -> String.join("", tokens));
    }

    @Property(seed = "2", tries = 500)
    void anyTextIsReadOrRefusedAsBadInput(@ForAll("jumbles") String text) {
        Throwable thrown = catchThrowable(() -> value(text));

        assertThat(thrown == null || thrown instanceof BadInputException)
                .as("%s", thrown)
                .isTrue();
    }
}
