package io.odestream.solver.internal.identification.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.Discovery;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Spring;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.fixtures.Works;
import io.odestream.solver.internal.algebra.pacing.WorkClock;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class BudgetTest {
    private static TextbookFit search(Settings settings, Story story, double operations, Work work) {
        Plant plant = Plant.of(settings, story.recording().signals());
        Dataset data = Dataset.of(plant, Run.of(story.recording(), plant.variables(), InputShape.HOLD));
        return Search.run(
                data,
                term -> true,
                new Means(unused -> StructuredSolver.STANDARD, work, Search.Goal.BEST, Budget.of(operations)));
    }

    @Test
    void aSmallBudgetGivesTheBestSimpleModelAndSaysWhatItLeftOut() {
        Work little = new Work();
        Work plenty = new Work();

        TextbookFit simple = search(Spring.SETTINGS, Spring.steady(100), 3e7, little);
        TextbookFit rich = search(Spring.SETTINGS, Spring.steady(100), Budget.STREAM, plenty);

        assertThat(Story.terms(simple.model()))
                .containsKeys("x:v", "v:x", "v:u")
                .doesNotContainKey("v:x^3");
        assertThat(simple.exact()).isFalse();
        assertThat(simple.model().notes())
                .contains(Advice.CUT_SHORT)
                .anyMatch(note -> note.text().startsWith("Terms of degree"));
        assertThat(Story.terms(rich.model())).containsOnlyKeys(Spring.TERMS);
        assertThat(rich.cutShort()).isFalse();
        assertThat(little.effort().iterations()).isLessThan(plenty.effort().iterations());
    }

    @Test
    void aShareIsOfWhatIsLeftAndItsWorkCountsAgainstTheWhole() {
        Budget whole = Budget.of(1000);
        WorkClock.advance(200);
        Budget half = whole.share(0.5);
        WorkClock.advance(400);

        assertThat(half.remains()).isFalse();
        assertThat(whole.left()).isEqualTo(400);
        assertThat(whole.shareSpent()).isCloseTo(0.6, within(1e-12));
    }

    @Test
    void aRecordThatIsTooLongForTheBudgetIsSearchedInItsNewestPart() {
        TextbookFit fit = search(Spring.SETTINGS, Spring.steady(1200), 8e8, new Work());

        assertThat(Story.terms(fit.model())).containsOnlyKeys(Spring.TERMS);
        assertThat(fit.data().run().start()).isGreaterThan(300);
        assertThat(fit.model().notes()).anyMatch(note -> note.text().contains("rests on the newest"));
    }

    @Test
    void progressRisesWithTheWorkAndIsTheSameEachTime() {
        Supplier<List<Double>> shares = () -> {
            List<Double> told = new ArrayList<>();
            Discovery.discover(Spring.SETTINGS, List.of(Spring.steady(100).recording()), told::add);
            return told;
        };
        List<Double> first = shares.get();

        assertThat(first).isSorted().allMatch(share -> share >= 0 && share <= 1).isEqualTo(shares.get());
        assertThat(first.get(first.size() - 1)).isPositive();
    }

    @Test
    void aDisturbedFitUnderFeedbackIsNeverCalledExact() {
        Story loop = Works.loop(600, 3, k -> 70, k -> 1.1, k -> 1);

        TextbookFit finding = search(Works.LOOP, loop, Budget.STREAM, new Work());

        assertThat(finding.data().isUnderFeedback()).isTrue();
        assertThat(finding.exact()).isFalse();
    }
}
