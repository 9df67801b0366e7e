package io.odestream.solver.internal.streaming.online;

import static io.odestream.solver.fixtures.Story.during;
import static io.odestream.solver.internal.streaming.online.Transition.ADJUST;
import static io.odestream.solver.internal.streaming.online.Transition.CLEAR;
import static io.odestream.solver.internal.streaming.online.Transition.CONVERGE;
import static io.odestream.solver.internal.streaming.online.Transition.EXAMINE;
import static io.odestream.solver.internal.streaming.online.Transition.FOLLOW;
import static io.odestream.solver.internal.streaming.online.Transition.GIVE_UP;
import static io.odestream.solver.internal.streaming.online.Transition.HOLD;
import static io.odestream.solver.internal.streaming.online.Transition.KEEP_LEARNING;
import static io.odestream.solver.internal.streaming.online.Transition.NAME;
import static io.odestream.solver.internal.streaming.online.Transition.SET_ASIDE;
import static io.odestream.solver.internal.streaming.online.Transition.SUSPECT;
import static io.odestream.solver.internal.streaming.online.Transition.WAIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.fixtures.Processes;
import io.odestream.solver.fixtures.Spring;
import io.odestream.solver.fixtures.Story;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LifecycleTest {
    private static final Settings DRIVEN =
            Settings.builder().inputs(List.of("u")).build();

    /** The transitions that a story makes, with repeats left out. */
    private static List<Transition> path(Settings settings, Story story) {
        Recording recording = story.recording();
        Plant plant = Plant.of(settings, recording.signals());
        Run run = Run.of(recording, plant.variables(), InputShape.HOLD);
        Lifecycle lifecycle = new Lifecycle(plant, any -> StructuredSolver.STANDARD, new Work());
        List<Transition> path = new ArrayList<>();
        double dueAt = recording.times()[32];
        double keepFrom = 0;
        for (double now : recording.times()) {
            if (now > dueAt && !path.contains(SET_ASIDE)) {
                Move move = lifecycle.move(run.between(keepFrom, Math.nextUp(now)), now);
                assertThat(move.update().phase()).isEqualTo(move.transition().to);
                dueAt = move.next().dueAt();
                keepFrom = Math.max(keepFrom, move.next().keepFrom());
                if (path.isEmpty() || path.get(path.size() - 1) != move.transition()) {
                    path.add(move.transition());
                }
            }
        }
        return path;
    }

    @Test
    void aNewTermIsSuspectedExaminedAndNamed() {
        assertThat(path(Spring.SETTINGS, Spring.changing(160, during(100, 1e9), "0.2 s*x^2")))
                .startsWith(KEEP_LEARNING, CONVERGE, FOLLOW)
                .endsWith(SUSPECT, WAIT, EXAMINE, NAME, FOLLOW);
    }

    @Test
    void anUpsetIsCleared() {
        assertThat(path(Spring.SETTINGS, Spring.changing(200, during(100, 108), "0.4 s")))
                .endsWith(EXAMINE, CLEAR, FOLLOW);
    }

    @Test
    void aSmallStepIsAdjustedTo() {
        assertThat(path(Spring.SETTINGS, Spring.changing(160, during(100, 1e9), "0.03 s*u")))
                .contains(ADJUST)
                .doesNotContain(SUSPECT)
                .endsWith(FOLLOW);
    }

    @Test
    void theModelIsHeldThroughAnOutage() {
        assertThat(path(Spring.SETTINGS, Spring.steady(160).spoil("v", 100, 130, value -> Double.NaN)))
                .containsExactly(KEEP_LEARNING, CONVERGE, FOLLOW, HOLD, FOLLOW);
    }

    @Test
    void whatTheLibraryCannotExpressIsGivenUpOn() {
        Story story =
                Spring.changing(220, time -> time < 100 ? 0 : Math.sin(1.7 * time) + Math.sin(0.43 * time), "0.5 s");

        assertThat(path(Spring.SETTINGS, story)).endsWith(EXAMINE, GIVE_UP, KEEP_LEARNING);
    }

    @Test
    void aStateThatNothingExplainsIsSetAside() {
        // With the seed of the sensors' noise, w would be a filter of that.
        Random random = new Random(2);
        Story story = Story.of(
                List.of(Plants.equation("x'", "-1 x", "1 u"), Plants.equation("w'", "-1 w", "5 s")),
                Map.of("x", 0.0, "w", 0.0),
                Story.steps(4, -2, 2),
                time -> random.nextGaussian(),
                0.02,
                0.1,
                250);

        assertThat(path(DRIVEN, story)).containsExactly(KEEP_LEARNING, SET_ASIDE);
    }

    @Test
    void aSignalThatNothingPredictsCostsNoSearchAndIsToldAsAPoorFit() {
        Random random = new Random(3);
        double[] walk = Processes.wandering(random, 1500, 8, 1);
        Story.Outcome outcome = new Story(Processes.recording("y", walk))
                .replay(Settings.builder().build());

        assertThat(outcome.last().status()).isEqualTo(Status.POOR_FIT);
        assertThat(outcome.last().notes()).anyMatch(note -> note.text().contains("no equation could predict it"));
        assertThat(outcome.last().equations()).isEmpty();
    }

    @Test
    void aMoveCannotLeadToAnotherPhaseThanItsTransitionSays() {
        Move learning = Move.keepLearning(Learning.from(0, false), 0, 0, Plants.LORENZ);

        assertThatThrownBy(() -> new Move(NAME, learning.next(), List.of(), learning.update(), List.of()))
                .hasMessage("NAME cannot lead to LEARNING");
    }

    @Test
    void theManualShowsEveryTransition() throws IOException {
        String page = Files.readString(Path.of("../docs/alerts.md"));

        for (Transition transition : Transition.values()) {
            String from = Stream.of(Phase.values())
                    .filter(transition::leaves)
                    .map(phase -> "`" + phase + "`")
                    .collect(Collectors.joining(", "));
            assertThat(page)
                    .contains("| %s | %s | `%s` |"
                            .formatted(
                                    transition.name().toLowerCase(Locale.ROOT).replace('_', ' '), from, transition.to));
        }
    }
}
