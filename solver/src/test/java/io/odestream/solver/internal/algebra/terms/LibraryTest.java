package io.odestream.solver.internal.algebra.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryTest {
    private static Library library(Settings.Builder builder, String... signals) {
        Settings settings = builder.build();
        return Library.of(settings, Variables.of(settings, List.of(signals)));
    }

    private static Settings.Builder terms(String... items) {
        return Settings.builder().terms(List.of(items));
    }

    private static List<String> spellings(Library library, int equation) {
        return IntStream.range(0, library.size())
                .mapToObj(library::get)
                .filter(candidate -> candidate.equation() == equation)
                .map(Candidate::spelling)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            poly:0,  1
            poly:2,  1 x x' u x^2 x*x' x*u x'^2 x'*u u^2
            trig,    sin(x) cos(x)
            inverse, 1/x 1/x'
            sign,    sign(x) sign(x')
            exp(-5000/x)*u, exp(-5000/x)*u
            """)
    void spellsEachFamilyInStatesRatesAndInputs(String item, String expected) {
        Library library = library(terms(item).order(2).inputs(List.of("u")), "u", "x");

        assertThat(String.join(" ", spellings(library, 0))).isEqualTo(expected);
    }

    @Test
    void thePapersLibrariesHaveItsSizesAndFunctionsOfTheOwnState() {
        assertThat(library(terms("paper"), "x", "y").size()).isEqualTo(2 * 14);
        assertThat(spellings(library(terms("paper"), "x", "y", "z"), 1))
                .hasSize(22)
                .contains("x^2*z", "y^4", "1/y", "exp(y)")
                .doesNotContain("x*y*z", "sin(z)");
    }

    @Test
    void keepsOneSpellingOfEachTermAndFindsItByAnother() {
        Library library =
                library(terms("x^2*y", "y*x*x", "sqrt(x)", "x^0.5", "x", "sqrt(x^2)", "x+y", "y+x"), "x", "y");

        assertThat(spellings(library, 0)).containsExactly("x^2*y", "sqrt(x)", "x", "sqrt(x^2)", "x+y");
        assertThat(library.indexOf(new TermRef("y", "x*y*x"))).isEqualTo(5);
        assertThat(library.indexOf(new TermRef("y", "y"))).isEqualTo(-1);
    }

    @Test
    void takesSignalsWithOddNames() {
        Library library = library(terms("poly:1", "inverse"), "flow [m³/h]", "2nd");

        assertThat(spellings(library, 1)).containsExactly("1", "flow [m³/h]", "`2nd`", "1/flow [m³/h]", "1/`2nd`");
    }

    @Test
    void appliesOwnLibrariesAndRequiredAndForbiddenTerms() {
        Knowledge knowledge = new Knowledge(
                Map.of("y", List.of("trig")),
                List.of(new TermRef("x", "x*y")),
                List.of(new TermRef("x", "1"), new TermRef("y", "cos(x)")),
                List.of(),
                List.of(),
                Map.of());

        Library library = library(terms("poly:1").knowledge(knowledge), "x", "y");

        assertThat(spellings(library, 0)).containsExactly("x", "y", "x*y");
        assertThat(spellings(library, 1)).containsExactly("sin(x)", "sin(y)", "cos(y)");
    }

    @ParameterizedTest
    @CsvSource({
        "poly:x, needs a degree",
        "poly:11, needs a degree",
        "poly:10, more than the limit",
        "trigs, cannot be read"
    })
    void refusesWhatItCannotExpand(String item, String message) {
        String[] twenty = IntStream.range(0, 20).mapToObj(i -> "s" + i).toArray(String[]::new);

        assertThatThrownBy(() -> library(terms(item), twenty))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"10, 3", "11, 2", "16, 2", "18, 1", "24, 1"})
    void theDefaultTermsFallInDegreeAsSignalsAreAdded(int signals, int degree) {
        Library library = library(
                Settings.builder(),
                IntStream.range(0, signals).mapToObj(i -> "s" + i).toArray(String[]::new));

        assertThat(IntStream.range(0, library.size())
                        .map(term -> library.get(term).degree())
                        .max())
                .hasValue(degree);
    }
}
