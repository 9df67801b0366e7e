package io.odestream.solver.internal.estimation.selection;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.solver.fixtures.Horizons;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SelectorTest {
    private static final Plant FREE = Designs.plant(Knowledge.builder().build());
    private static final Prices PRICES = Prices.of(FREE.library(), 60);

    private static TermRef term(String name) {
        return new TermRef("x", name);
    }

    private static int[] select(Knowledge.Builder knowledge, double... coefficients) {
        return new Selector(Designs.plant(knowledge.build()), PRICES)
                .select(Designs.evidence(Designs.columns(6, 1), 1, coefficients), new int[0]);
    }

    @Property(tries = 50, seed = "1")
    void findsWhatTryingEverySetFinds(@ForAll long seed) {
        Evidence evidence = Designs.evidence(
                Designs.columns(6, seed),
                seed,
                new Random(seed).doubles(6, -0.8, 0.8).toArray());

        int[] best = IntStream.range(0, 64)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream().toArray())
                .min(Comparator.comparingDouble(terms -> evidence.on(terms).leastChiSquare() + PRICES.of(terms)))
                .orElseThrow();

        assertThat(new Selector(FREE, PRICES).select(evidence, new int[0])).isEqualTo(best);
    }

    @Test
    void noiseAloneGetsNoTerm() {
        assertThat(select(Knowledge.builder())).isEmpty();
    }

    @Test
    void aRequiredTermStaysThoughItExplainsNothing() {
        assertThat(select(Knowledge.builder().required(List.of(term("e"))), 2)).containsExactly(0, 4);
    }

    @Test
    void aTermThatWouldNeedTheWrongSignIsLeftOut() {
        assertThat(select(Knowledge.builder(), 3, -1)).containsExactly(0, 1);
        assertThat(select(
                        Knowledge.builder()
                                .bounds(List.of(
                                        new Knowledge.Bound(term("b"), new Range(0, Double.POSITIVE_INFINITY)))),
                        3,
                        -1))
                .contains(0)
                .doesNotContain(1);
    }

    @Test
    void aBalanceIsInTheModelWholeOrNotAtAll() {
        Knowledge.Balance opposite =
                new Knowledge.Balance(List.of(new Knowledge.Share(1, term("b")), new Knowledge.Share(1, term("c"))), 0);

        assertThat(select(Knowledge.builder().balances(List.of(opposite)), 2, 1, -1))
                .containsExactly(0, 1, 2);
        assertThat(select(Knowledge.builder().balances(List.of(opposite)), 2)).containsExactly(0);
    }

    @Test
    void eachEquationGetsItsOwnTerms() {
        Plant plant = Plant.of(Settings.builder().terms(List.of("poly:2")).build(), List.of("prey", "fox"));
        HorizonProblem own = StructuredSolver.STANDARD
                .solve(Horizons.predatorPrey(CollocationScheme.STANDARD, 1e-3))
                .optimum();
        double[] truth = plant.library().coefficients(Plants.PREDATOR_PREY);
        int[] terms = plant.library().support(truth);
        Evidence evidence = new Sweep(
                        HorizonProblem.of(plant.library(), terms, Constraints.NONE, own.noise(), own.guess(), truth),
                        Designs.all(truth.length))
                .evidence();

        assertThat(new Selector(plant, Prices.of(plant.library(), 1120)).select(evidence, new int[0]))
                .isEqualTo(terms);
    }
}
