package io.odestream.solver.internal.estimation.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TableauTest {
    @Property(tries = 30, seed = "1")
    void everyGainIsTheFallInChiSquareAfterAnyMoves(@ForAll long seed) {
        Evidence evidence = Designs.evidence(Designs.columns(7, seed), seed, 1, 0, -2, 0, 0, 3);
        Tableau tableau = Tableau.of(evidence, Designs.all(5), new int[] {5, 6});
        BitSet taken = Designs.toggled(new BitSet(), 5, 6);
        new Random(seed).ints(9, 0, 5).forEach(place -> {
            tableau.toggle(place);
            taken.flip(place);
        });
        double now = Designs.chiSquare(evidence, taken);
        double[] costs = {1, 2, 3, 4, 5};
        double[] after = new double[5];

        for (int a = 0; a < 5; a++) {
            assertThat(tableau.isTaken(a)).isEqualTo(taken.get(a));
            assertThat(tableau.gain(a))
                    .isCloseTo(now - Designs.chiSquare(evidence, Designs.toggled(taken, a)), within(1e-8));
            tableau.gainsAfter(a, a + 1, costs, after);
            for (int b = a + 1; b < 5; b++) {
                double both = now - Designs.chiSquare(evidence, Designs.toggled(taken, a, b));
                assertThat(tableau.gain(a, b)).isCloseTo(both, within(1e-8));
                assertThat(tableau.gain(a) + after[b] + costs[b]).isCloseTo(both, within(1e-8));
            }
        }
    }

    @Test
    void aTwinOfATakenTermAndAnEmptyColumnCannotBeTaken() {
        double[][] columns = Designs.columns(3, 1);
        columns[1] = Arrays.stream(columns[0]).map(value -> 1e6 * value).toArray();
        Arrays.fill(columns[2], 0);
        Tableau tableau = Tableau.of(Designs.evidence(columns, 1, 1), Designs.all(3), new int[0]);
        Tableau before = tableau.copy();

        tableau.toggle(0);

        assertThat(List.of(tableau.gain(1), tableau.gain(2))).containsOnly(Double.NEGATIVE_INFINITY);
        assertThat(tableau.gain(0, 1)).isCloseTo(0, within(1e-9));
        assertThat(before.canTake(1)).isTrue();
    }
}
