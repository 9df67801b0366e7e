package io.odestream.solver.internal.streaming.paper;

import static io.odestream.solver.fixtures.Plants.equation;
import static io.odestream.solver.internal.streaming.paper.PaperCase.assertRecovered;
import static io.odestream.solver.internal.streaming.paper.PaperCase.pond;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.storage.codec.TermTable;
import io.odestream.solver.internal.storage.stored.StoredPursuit;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Trace;
import io.odestream.solver.settings.Alerting;
import io.odestream.solver.settings.PaperTuning;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperFollowerTest {
    private static final CBORMapper CBOR = new CBORMapper();

    /** Short rounds, so that a test sees many. */
    private static final Settings SETTINGS = PaperCase.settings()
            .paper(new PaperTuning(10, 10, 0.1, 0.1, 0.8, 1e-6, PaperTuning.Scheme.RADAU, 5, 5, 10))
            .build();

    private static final Plant PLANT = Plant.of(SETTINGS, List.of("prey", "fox"));

    /** What a follower made of a recording. */
    private static final class Replay {
        final List<ModelUpdate> updates = new ArrayList<>();
        final List<Trace> traces;
        final List<Integer> memorySizes = new ArrayList<>();
        double longestHeld;

        Replay(Recording recording, boolean restoring) throws IOException {
            Run run = Run.of(recording, PLANT.variables(), InputShape.HOLD);
            PaperFollower follower = new PaperFollower(PLANT, StructuredSolver.STANDARD, new Work());
            Follower.Step step = new Follower.Step(List.of(), 0, 0);
            for (double now : recording.times()) {
                if (now >= step.dueAt()) {
                    longestHeld = Math.max(longestHeld, now - step.keepFrom());
                    step = follower.advance(run.between(step.keepFrom(), Math.nextUp(now)), now);
                    step.events().forEach(event -> updates.add((ModelUpdate) event));
                    byte[] bytes = CBOR.writeValueAsBytes(follower.stored());
                    memorySizes.add(bytes.length);
                    if (restoring && follower.stored() != null) {
                        follower = new PaperFollower(PLANT, StructuredSolver.STANDARD, new Work())
                                .resume(
                                        CBOR.readValue(bytes, StoredPursuit.class),
                                        TermTable.of(TermTable.names(PLANT.library()), PLANT.library()));
                    }
                }
            }
            traces = follower.traces(run.between(step.keepFrom(), Double.POSITIVE_INFINITY));
        }

        ModelUpdate last() {
            return updates.get(updates.size() - 1);
        }
    }

    private static Recording joined(Recording first, Recording second) {
        double[][] columns = IntStream.range(0, 2)
                .mapToObj(s -> DoubleStream.concat(
                                DoubleStream.of(first.columns()[s]), DoubleStream.of(second.columns()[s]))
                        .toArray())
                .toArray(double[][]::new);
        return new Recording(
                first.signals(),
                IntStream.range(0, columns[0].length)
                        .mapToDouble(row -> row * 0.04)
                        .toArray(),
                columns);
    }

    @Test
    void learnsThenTracksInBoundedMemory() throws IOException {
        Replay longer = new Replay(pond(300), false);

        assertThat(longer.updates.get(0).phase()).isEqualTo(Phase.LEARNING);
        assertThat(longer.last().phase()).isEqualTo(Phase.TRACKING);
        assertRecovered(longer.last().model(), Plants.PREDATOR_PREY, 1);
        List<Integer> late = longer.memorySizes.subList(longer.memorySizes.size() * 2 / 3, longer.memorySizes.size());
        assertThat(Collections.max(late) - Collections.min(late)).isLessThan(16);
        assertThat(longer.longestHeld).isLessThan(5 * longer.last().horizon());
        assertThat(longer.traces)
                .allSatisfy(trace -> assertThat(
                                trace.forecast().times()[trace.forecast().times().length - 1])
                        .isGreaterThan(302));
    }

    @Test
    void aRestoredFollowerGivesTheSameEvents() throws IOException {
        assertThat(new Replay(pond(150), true).updates).isEqualTo(new Replay(pond(150), false).updates);
    }

    @Test
    void startsAgainWhenItsModelStopsPredicting() throws IOException {
        Model stocked = Plants.model(
                equation("prey'", "0.5 prey", "-0.01 prey*fox"), equation("fox'", "-2 fox", "0.02 prey*fox"));

        Replay replay = new Replay(joined(pond(150), pond(stocked, 220, 2)), false);

        assertThat(replay.updates.stream().map(update -> update.model().status()))
                .containsSubsequence(Status.CONVERGED, Status.POOR_FIT, Status.LEARNING, Status.CONVERGED);
        assertRecovered(replay.last().model(), stocked, 2);
    }

    @Test
    void aPlantAtRestIsUninformative() throws IOException {
        Recording still = pond(100);
        Random random = new Random(3);
        for (double[] column : still.columns()) {
            Arrays.setAll(column, row -> 50 + random.nextGaussian());
        }

        assertThat(new Replay(still, false).last().model().status()).isEqualTo(Status.UNINFORMATIVE);
    }

    @Test
    void refusesABaselineByName() {
        Settings settings = SETTINGS.toBuilder()
                .alerting(new Alerting(0.05, 0.1, Plants.PREDATOR_PREY, Map.of(), null))
                .build();

        assertThatThrownBy(() -> new PaperFollower(
                        Plant.of(settings, List.of("prey", "fox")), StructuredSolver.STANDARD, new Work()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("baseline");
    }
}
