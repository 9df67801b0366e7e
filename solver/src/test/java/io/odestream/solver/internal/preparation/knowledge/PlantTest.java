package io.odestream.solver.internal.preparation.knowledge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlantTest {
    private static final TermRef LOSS = new TermRef("a", "a");
    private static final TermRef GAIN = new TermRef("b", "a");
    private static final TermRef DECAY = new TermRef("b", "b");

    private final Settings.Builder settings = Settings.builder().terms(List.of("poly:1"));
    private final Map<String, List<String>> libraries = new HashMap<>();
    private final List<TermRef> required = new ArrayList<>();
    private final List<TermRef> forbidden = new ArrayList<>();
    private final List<Knowledge.Bound> bounds = new ArrayList<>();
    private final List<Knowledge.Balance> balances = new ArrayList<>();
    private final Map<String, Range> stateBounds = new HashMap<>();

    private Plant plant() {
        Knowledge knowledge = new Knowledge(libraries, required, forbidden, bounds, balances, stateBounds);
        return Plant.of(settings.knowledge(knowledge).build(), List.of("a", "b"));
    }

    private void bound(TermRef term, double lower, double upper) {
        bounds.add(new Knowledge.Bound(term, new Range(lower, upper)));
    }

    private void sumTo(double total, TermRef... terms) {
        balances.add(new Knowledge.Balance(
                Arrays.stream(terms).map(term -> new Knowledge.Share(1, term)).toList(), total));
    }

    private void assertRefused(String... words) {
        assertThatThrownBy(this::plant).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
    }

    private List<TermRef> named(int[] terms) {
        return Arrays.stream(terms).mapToObj(plant().library()::reference).toList();
    }

    @Test
    void aBoundThatExcludesZeroRequiresItsTermAndASignDoesNot() {
        bound(LOSS, -2, -1);
        bound(GAIN, 0, Double.POSITIVE_INFINITY);

        assertThat(named(plant().required())).containsExactly(LOSS);
    }

    @Test
    void balancesThatShareATermFormOneGroup() {
        sumTo(0, LOSS, GAIN);
        sumTo(0, GAIN, DECAY);

        assertThat(plant().required()).isEmpty();
        assertThat(plant().balanced().stream().map(this::named)).containsExactly(List.of(LOSS, GAIN, DECAY));
    }

    @Test
    void aBalanceWithARequiredTermIsRequiredWhole() {
        sumTo(0, LOSS, GAIN);
        bound(LOSS, -1, -1);

        assertThat(named(plant().required())).containsExactly(LOSS, GAIN);
    }

    @Test
    void acceptsABalanceThatIsRepeatedOrMetOnlyOnItsBounds() {
        sumTo(2, LOSS, GAIN);
        sumTo(2, GAIN, LOSS);
        bound(LOSS, 0, 1);
        bound(GAIN, 0, 1);

        assertThat(named(plant().required())).containsExactly(LOSS, GAIN);
    }

    @Test
    void refusesATermThatIsRequiredAndForbiddenInAnySpelling() {
        required.add(new TermRef("a", "a*b"));
        forbidden.add(new TermRef("a", "b*a"));

        assertRefused("a:b*a", "forbidden", "required");
    }

    @Test
    void refusesAForbiddenTermWithAKnownCoefficient() {
        forbidden.add(LOSS);
        bound(LOSS, 3, 3);

        assertRefused("a:a", "forbidden");
    }

    @Test
    void refusesAForbiddenTermInABalance() {
        forbidden.add(GAIN);
        sumTo(0, LOSS, GAIN);

        assertRefused("b:a", "forbidden", "balance");
    }

    @Test
    void refusesARequiredTermWhoseSignsLeaveOnlyZero() {
        required.add(LOSS);
        bound(LOSS, 0, Double.POSITIVE_INFINITY);
        bound(LOSS, Double.NEGATIVE_INFINITY, 0);

        assertRefused("a:a", "required", "must be 0");
    }

    @Test
    void refusesAKnownCoefficientOutsideItsBounds() {
        bound(LOSS, -1, 0);
        bound(LOSS, 2, 2);

        assertRefused("a:a", "cannot be both from -1.0 to 0.0 and 2.0");
    }

    @Test
    void refusesABalanceThatTheBoundsRuleOut() {
        bound(LOSS, 1, 2);
        bound(GAIN, 0, 5);
        sumTo(0, LOSS, GAIN);

        assertRefused("[a:a, b:a]", "contradicts");
    }

    @Test
    void refusesBalancesThatContradictEachOther() {
        sumTo(1, LOSS, GAIN);
        sumTo(1, DECAY);
        sumTo(0, LOSS, GAIN, DECAY);

        assertRefused("[a:a, b:a, b:b]", "contradicts");
    }

    @Test
    void refusesABalanceWhoseSharesCancel() {
        balances.add(new Knowledge.Balance(List.of(new Knowledge.Share(1, LOSS), new Knowledge.Share(-1, LOSS)), 1));

        assertRefused("a:a", "contradicts");
    }

    @Test
    void refusesATermOfAnUnknownState() {
        required.add(new TermRef("c", "a"));

        assertRefused("c:a", "not among [a, b]");
    }

    @Test
    void refusesALibraryOfAnUnknownState() {
        libraries.put("c", List.of("trig"));

        assertRefused("\"c\"", "not among [a, b]");
    }

    @Test
    void refusesBoundsOnAStateWithoutIpoptOrOnARateThatIsNotThere() {
        stateBounds.put("a'", new Range(0, 1));
        assertRefused("need the solver ipopt");

        settings.solver(Settings.Solver.IPOPT);
        assertRefused("\"a'\"", "not among [a, b]");
    }

    @Test
    void refusesAPlantWithOnlyInputs() {
        settings.inputs(List.of("a", "b"));

        assertRefused("every signal is an input");
    }
}
