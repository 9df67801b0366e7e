package io.odestream.solver.internal.streaming.paper;

import static io.odestream.solver.fixtures.Plants.equation;
import static io.odestream.solver.internal.streaming.paper.PaperCase.assertRecovered;
import static io.odestream.solver.internal.streaming.paper.PaperCase.coefficients;
import static io.odestream.solver.internal.streaming.paper.PaperCase.pond;
import static io.odestream.solver.internal.streaming.paper.PaperCase.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.fixtures.Tools;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.ipopt.IpoptSolver;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.model.Findings;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.PaperTuning;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import io.odestream.solver.settings.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperDiscoveryTest {
    private static final Model HEATER = Plants.driven(InputShape.HOLD, equation("T'", "2.95 1", "-0.01 T", "0.005 u"));

    private static Findings discover(Settings.Builder builder, Recording... runs) {
        Settings settings = builder.build();
        Plant plant = Plant.of(settings, runs[0].signals());
        HorizonSolver solver =
                settings.solver() == Settings.Solver.IPOPT ? IpoptSolver.of(plant) : StructuredSolver.STANDARD;
        return PaperDiscovery.discover(
                plant,
                Stream.of(runs)
                        .map(run -> Run.of(run, plant.variables(), settings.inputShape()))
                        .toList(),
                solver);
    }

    private static boolean hasIpopt() {
        try {
            IpoptSolver.of(Plant.of(settings().build(), List.of("x")));
            return true;
        } catch (BadInputException missing) {
            return false;
        }
    }

    private static Tuning horizon(double length) {
        return new Tuning(length, null, null, Map.of(), null, 0, 1);
    }

    @Test
    void findsThePondWithErrorsFitTracesAndHistory() {
        Findings findings = discover(settings().terms(List.of("paper")), pond(80));

        assertRecovered(findings.model(), Plants.PREDATOR_PREY, 1);
        assertThat(findings.model().equations().get(0).terms().get(0)).satisfies(growth -> {
            assertThat(growth.stdError()).isBetween(Math.abs(growth.coefficient() - 1) / 3, 0.01);
            assertThat(growth.stability().steady()).isTrue();
        });
        assertThat(findings.model().fit())
                .allSatisfy(fit -> assertThat(fit.rmse()).isCloseTo(1, within(0.2)));
        assertThat(findings.traces())
                .allSatisfy(trace -> assertThat(trace.estimated().values()).isNotEmpty());
        assertThat(findings.history())
                .hasSizeGreaterThan(3)
                .extracting(ModelUpdate::time)
                .isSorted();
    }

    @ParameterizedTest
    @CsvSource({"RADAU, 15", "LEGENDRE, 15", "LEGENDRE, 3"})
    void collocatesWithEitherScheme(PaperTuning.Scheme scheme, int points) {
        PaperTuning tuning = new PaperTuning(10, 10, 0.1, 0.1, 0.8, 1e-6, scheme, points, 10, 40);

        assertRecovered(discover(settings().paper(tuning), pond(60)).model(), Plants.PREDATOR_PREY, 1);
    }

    @Test
    void ipoptFindsTheSameModelAndItsPenaltyShrinksIt() {
        Tools.require("Ipopt", hasIpopt());
        Recording pond = pond(30);
        Map<String, Double> structured = coefficients(discover(settings(), pond).model());
        Settings.Builder ipopt = settings().solver(Settings.Solver.IPOPT);

        Map<String, Double> free = coefficients(discover(ipopt, pond).model());
        Map<String, Double> penalised =
                coefficients(discover(ipopt.tuning(new Tuning(null, null, null, Map.of(), null, 10, 1)), pond)
                        .model());

        assertThat(free).containsOnlyKeys(structured.keySet());
        free.forEach((term, value) -> assertThat(value / structured.get(term)).isCloseTo(1, within(1e-3)));
        assertThat(penalised.values().stream().mapToDouble(Math::abs).sum())
                .isLessThan(free.values().stream().mapToDouble(Math::abs).sum() - 1e-4);
    }

    @Test
    void copesWithUnevenTimesBlanksSpikesAndAnOutage() {
        Random random = new Random(4);
        double[] times = IntStream.range(0, 5000)
                .mapToDouble(row -> row * 0.02)
                .filter(time -> time == 0 || (random.nextDouble() < 0.7 && (time < 40 || time > 50)))
                .toArray();
        Recording pond = Experiment.on(Plants.PREDATOR_PREY, Map.of("prey", 100.0, "fox", 15.0))
                .noise(1, 4)
                .record(times);
        for (double[] column : pond.columns()) {
            Arrays.setAll(
                    column,
                    row -> random.nextDouble() < 0.1
                            ? Double.NaN
                            : column[row] + (random.nextDouble() < 0.005 ? 400 : 0));
        }

        assertRecovered(discover(settings(), pond).model(), Plants.PREDATOR_PREY, 1);
    }

    @Test
    void poolsSeveralShortRuns() {
        Recording[] runs = IntStream.range(0, 4)
                .mapToObj(run -> Experiment.on(Plants.PREDATOR_PREY, Map.of("prey", 70.0 + 20 * run, "fox", 20.0))
                        .noise(1, run)
                        .record(200, 0.04))
                .toArray(Recording[]::new);

        assertRecovered(discover(settings(), runs).model(), Plants.PREDATOR_PREY, 1);
    }

    @Test
    void findsAPlantWithAHeldInput() {
        double[] levels = new Random(5).doubles(30, 0, 100).toArray();
        Recording heater = Experiment.on(HEATER, Map.of("T", 295.0))
                .input("u", time -> levels[(int) (time / 300)])
                .noise(0.1, 5)
                .record(4000, 2);

        assertRecovered(discover(settings().inputs(List.of("u")), heater).model(), HEATER, 2);
    }

    @Test
    void findsAPlantOfOrderTwo() {
        Recording spring = Experiment.on(Plants.DUFFING, Map.of("x", 0.0))
                .input("u", time -> Math.sin(1.3 * time) + Math.sin(2.9 * time) + Math.sin(0.4 * time))
                .noise(0.005, 6)
                .record(3000, 0.02);
        Settings.Builder settings = settings()
                .inputs(List.of("u"))
                .inputShape(InputShape.SMOOTH)
                .order(2)
                .terms(List.of("poly:3"));

        assertRecovered(discover(settings, spring).model(), Plants.DUFFING, 2);
    }

    @Test
    void honoursWhatIsKnown() {
        TermRef eaten = new TermRef("prey", "prey*fox");
        TermRef eating = new TermRef("fox", "prey*fox");
        Knowledge knowledge = new Knowledge(
                Map.of(),
                List.of(new TermRef("fox", "fox^2")),
                List.of(),
                List.of(new Knowledge.Bound(new TermRef("prey", "prey"), new Range(1, 1))),
                List.of(
                        new Knowledge.Balance(
                                List.of(new Knowledge.Share(2, eaten), new Knowledge.Share(1, eating)), 0),
                        new Knowledge.Balance(
                                List.of(
                                        new Knowledge.Share(1, new TermRef("prey", "prey^2")),
                                        new Knowledge.Share(1, new TermRef("fox", "prey^2"))),
                                0)),
                Map.of());

        Map<String, Double> found =
                coefficients(discover(settings().knowledge(knowledge), pond(60)).model());

        assertThat(found).containsOnlyKeys("prey:prey", "prey:prey*fox", "fox:fox", "fox:prey*fox", "fox:fox^2");
        assertThat(found.get("prey:prey")).isEqualTo(1);
        assertThat(2 * found.get("prey:prey*fox") + found.get("fox:prey*fox")).isCloseTo(0, within(1e-10));
    }

    @Test
    void namesTheTermsThatAConstantInputRepeats() {
        Recording heater = Experiment.on(HEATER, Map.of("T", 295.0))
                .input("u", time -> 50)
                .noise(0.05, 7)
                .record(600, 1);

        assertThat(discover(settings().inputs(List.of("u")), heater).model().notes())
                .anyMatch(note -> note.kind() == Note.Kind.RIVALS && note.text().contains("T*u"));
    }

    @Test
    void aLibraryThatCannotPredictIsAPoorFit() {
        Model model = discover(settings().terms(List.of("1")), pond(60)).model();

        assertThat(model.status()).isEqualTo(Status.POOR_FIT);
        assertThat(model.notes().get(0).text()).contains("--terms");
    }

    @Test
    void noiseAloneIsUninformative() {
        Recording still = Experiment.on(HEATER, Map.of("T", 295.0))
                .input("u", time -> 0)
                .noise(0.1, 8)
                .record(500, 1);

        assertThat(discover(settings().inputs(List.of("u")), still).model().status())
                .isEqualTo(Status.UNINFORMATIVE);
    }

    @Test
    void oneHorizonIsNotEnoughToConverge() {
        assertThat(discover(settings().tuning(horizon(20)), pond(20)).model().status())
                .isEqualTo(Status.LEARNING);
    }

    @Test
    void refusesAHorizonFarLongerThanTheData() {
        assertThatThrownBy(() -> discover(settings().tuning(horizon(100)), pond(20)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--horizon");
    }
}
