package io.odestream.solver.internal.estimation.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.settings.Knowledge;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RivalTest {
    private static final Library LIBRARY =
            Designs.plant(Knowledge.builder().build()).library();

    private static List<Rival> rivalsOfTheFirst(double[][] columns) {
        return Rival.among(
                LIBRARY, Designs.evidence(columns, 1, 2, 2), Prices.of(LIBRARY, 60), new int[] {0, 1}, new int[] {0});
    }

    @Property(tries = 20, seed = "1")
    void aTermThatTheDataTellApartHasNone(@ForAll long seed) {
        assertThat(rivalsOfTheFirst(Designs.columns(6, seed))).isEmpty();
    }

    @Test
    void aTermThatDiffersOnlyByWhatTheModelHasIsOne() {
        double[][] columns = Designs.columns(6, 1);
        Arrays.setAll(columns[3], row -> 5 * columns[0][row] - columns[1][row]);

        assertThat(rivalsOfTheFirst(columns)).singleElement().satisfies(rival -> {
            assertThat(rival.instead()).containsExactly(3);
            assertThat(rival.loss()).isCloseTo(0, within(1e-6));
            assertThat(rival.note(LIBRARY).text()).contains("equation of x", "cannot tell a from d");
        });
    }

    @Test
    void aPairThatSumsToTheTermIsOneAtThePriceOfASecondTerm() {
        double[][] columns = Designs.columns(6, 1);
        Arrays.setAll(columns[0], row -> columns[2][row] - columns[5][row]);

        assertThat(rivalsOfTheFirst(columns)).singleElement().satisfies(rival -> {
            assertThat(rival.spelling(LIBRARY)).isEqualTo("c and f");
            assertThat(rival.margin() - rival.loss()).isCloseTo(Prices.of(60, 6, 1), within(1e-9));
        });
    }
}
