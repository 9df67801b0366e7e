package io.odestream.solver.internal.streaming.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.fixtures.Processes;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.identification.hypotheses.Hypotheses;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.ModelUpdate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single steps of the stages of laws, on a pipe whose dead time grows from 6.4 to 9. */
class LawStageTest {
    private static final int CHANGE = 1000;
    private static final Plant PLANT = Plant.of(Processes.LINEAR, List.of("y", "u"));
    private static final Context CONTEXT = Context.of(PLANT, any -> StructuredSolver.STANDARD, new Work());
    private static final Run CHANGING = run(Processes.pipe(1600, CHANGE, 0.8, 9));
    private static final Run STEADY = run(Processes.pipe(1600, 1600, 0, 0));
    private static final LawTracking LEARNT = learnt();
    private static final double HORIZON = LEARNT.monitor().horizon();

    private static Run run(Story story) {
        return Run.of(story.recording(), PLANT.variables(), InputShape.HOLD);
    }

    private static LawTracking learnt() {
        Inquiry inquiry = Inquiry.of(Dataset.of(PLANT, STEADY.between(0, 900)), Double.NEGATIVE_INFINITY);
        Explanation found = Hypotheses.responses(inquiry, CONTEXT.means()).orElseThrow();
        return LawTracking.begin(LawMonitor.of(found, inquiry, found.model(inquiry)), found.model(inquiry), 900);
    }

    private static Move step(Stage stage, Run run, double now) {
        return stage.advance(CONTEXT, run.between(stage.keepFrom(), now), now);
    }

    private static LawExamining suspected() {
        return LawExamining.begin(LEARNT, new LawMonitor.Surprise("y", 10), CHANGE, CHANGE);
    }

    @Test
    void aQuietTestPublishesOnlyOnceInAStride() {
        assertThat(step(LEARNT, STEADY, LEARNT.dueAt()).events()).isEmpty();
        assertThat(step(LEARNT, STEADY, 901 + HORIZON / 4).events())
                .singleElement()
                .isInstanceOf(ModelUpdate.class);
    }

    @Test
    void theFirstSurpriseMayBeAKickAndTheSecondIsAMismatch() {
        Move first = step(LEARNT, CHANGING, 1100);
        assertThat(first.transition()).isEqualTo(Transition.ADJUST);
        assertThat(first.alerts()).isEmpty();
        Move second = step(first.next(), CHANGING, 1200);
        assertThat(second.transition()).isEqualTo(Transition.SUSPECT);
        assertThat(second.alerts()).extracting(Alert::kind).containsExactly(Alert.Kind.MODEL_MISMATCH);
    }

    @Test
    void aChangeIsNamedByTheSecondRoundThatFindsIt() {
        assertThat(step(suspected(), CHANGING, CHANGE + HORIZON / 2).transition())
                .isEqualTo(Transition.WAIT);
        Move first = step(suspected(), CHANGING, CHANGE + HORIZON);
        assertThat(first.transition()).isEqualTo(Transition.EXAMINE);
        assertThat(step(first.next(), CHANGING, CHANGE + 1.5 * HORIZON).transition())
                .isEqualTo(Transition.NAME);
    }

    @Test
    void anAllClearWaitsForTwoHorizons() {
        Move early = step(suspected(), STEADY, CHANGE + 1.5 * HORIZON);
        assertThat(early.transition()).isEqualTo(Transition.EXAMINE);
        assertThat(step(early.next(), STEADY, CHANGE + 2.1 * HORIZON).transition())
                .isEqualTo(Transition.CLEAR);
    }

    @Test
    void afterAPauseBothStagesWaitOutTheDeadTime() {
        double seen = 2000 + LEARNT.monitor().lead();
        assertThat(LEARNT.monitor().lead()).isCloseTo(6.4, within(0.1));
        assertThat(((LawTracking) LEARNT.resumedAt(2000)).restartedAt()).isEqualTo(seen);
        assertThat(((LawExamining) suspected().resumedAt(2000)).alarm()).isEqualTo(seen);
    }

    @ParameterizedTest
    @CsvSource({"200, 16", "800, 8", "10000, 4"})
    void aHorizonOfManyReadingsIsTestedLessOften(double readings, double tests) {
        LawMonitor it = LEARNT.monitor();
        LawMonitor longer = new LawMonitor(it.laws(), it.origin(), it.baseline(), it.survey(), it.ground(), readings);
        assertThat(readings / LawTracking.interval(longer)).isCloseTo(tests, within(1e-6));
    }
}
