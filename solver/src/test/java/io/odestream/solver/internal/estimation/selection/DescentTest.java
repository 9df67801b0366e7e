package io.odestream.solver.internal.estimation.selection;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DescentTest {
    private static final double PRICE = 5;

    private static Descent descent(Evidence evidence) {
        double[] prices = new double[evidence.terms().length];
        Arrays.fill(prices, PRICE);
        return new Descent(Tableau.of(evidence, evidence.terms(), new int[0]), prices);
    }

    private static double cost(Evidence evidence, BitSet terms) {
        return Designs.chiSquare(evidence, terms) + PRICE * terms.cardinality();
    }

    @Property(tries = 30, seed = "1")
    void endsWhereNoOneOrTwoMovesGain(@ForAll long seed, @ForAll @IntRange(max = 255) int start) {
        Evidence evidence = Designs.evidence(Designs.columns(8, seed), seed, 1, -1, 0.3, -0.3, 0.2);
        Descent descent = descent(evidence);

        BitSet end = descent.from(BitSet.valueOf(new long[] {start}));
        List<BitSet> around = descent.around(end);

        assertThat(around).hasSize(end.cardinality());
        assertThat(Stream.concat(Stream.of(end), around.stream())).allSatisfy(set -> {
            for (int a = 0; a < 8; a++) {
                for (int b = a; b < 8; b++) {
                    BitSet moved = a == b ? Designs.toggled(set, a) : Designs.toggled(set, a, b);
                    assertThat(cost(evidence, moved)).isGreaterThan(cost(evidence, set) - 0.01);
                }
            }
        });
    }

    @Test
    void takesAPairOfWhichNeitherHelpsAlone() {
        double[][] columns = Designs.columns(3, 1);
        double[] apart = columns[1].clone();
        Arrays.setAll(columns[1], row -> columns[0][row] + 0.01 * (apart[row] - columns[0][row]));
        Evidence evidence = Designs.evidence(columns, 1, 100, -100);
        double[] prices = {40, 40, 40};
        Tableau empty = Tableau.of(evidence, evidence.terms(), new int[0]);

        assertThat(Math.max(empty.gain(0), empty.gain(1))).isLessThan(40);
        assertThat(Stepwise.select(evidence, prices, new int[0])).containsExactly(0, 1);
    }

    @Test
    void aCheaperTwinReplacesADearOne() {
        double[][] columns = Designs.columns(2, 1);
        columns[1] = columns[0];

        assertThat(Stepwise.select(Designs.evidence(columns, 1, 2), new double[] {9, 8}, new int[] {0}))
                .containsExactly(1);
    }

    @Test
    void aColumnWithoutAPriceIsFreeAndOneThatMustStayStays() {
        Evidence evidence = Designs.evidence(Designs.columns(4, 1), 1, 0, 0, 1, 5);

        assertThat(Stepwise.select(evidence, new double[] {Double.NEGATIVE_INFINITY, 12, 12}, new int[] {1}))
                .containsExactly(0, 2);
    }
}
