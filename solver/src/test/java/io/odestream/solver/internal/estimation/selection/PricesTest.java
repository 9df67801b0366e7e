package io.odestream.solver.internal.estimation.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricesTest {
    private static double price(String terms, String term) {
        Library library = Plant.of(Settings.builder().terms(List.of(terms)).build(), List.of("x", "y"))
                .library();
        return Prices.of(library, 1000).byTerm()[library.indexOf(new TermRef("x", term))];
    }

    @ParameterizedTest
    @CsvSource({"1, 6, 0", "y, 6, 1", "x*y, 12, 2", "y^3, 20, 3"})
    void aTermPaysForTheSamplesItsPeersAndItsDegree(String term, int peers, int degree) {
        assertThat(price("poly:3", term)).isCloseTo(Math.log(1000.0 * peers * peers) + 1.5 * degree, within(1e-12));
    }

    @Test
    void aWideLibraryDoesNotMakeALinearTermDearer() {
        assertThat(price("poly:6", "y")).isEqualTo(price("poly:1", "y"));
    }

    @Test
    void pricesAddAndScale() {
        assertThat(new Prices(new double[] {1, 2, 4}).times(3).of(new int[] {0, 2}))
                .isEqualTo(15);
    }
}
