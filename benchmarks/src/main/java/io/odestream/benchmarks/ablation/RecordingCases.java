package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.ablation.ModelCheck.atMost;
import static io.odestream.benchmarks.ablation.ModelCheck.has;
import static io.odestream.benchmarks.ablation.SearchPlants.FREE;
import static io.odestream.benchmarks.ablation.SearchPlants.offering;

import io.odestream.benchmarks.plants.RecordingEdit;
import io.odestream.benchmarks.recordings.ForecastBenchmark;
import io.odestream.benchmarks.recordings.PlainCsv;
import io.odestream.solver.Simulation;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Cases on the public recordings of docs/accuracy.md, in the folder that the variable {@code RECORDINGS} names. */
final class RecordingCases {
    private RecordingCases() {}

    static List<AblationCase> all() {
        Settings shaken =
                secondOrder("u").toBuilder().inputShape(InputShape.SMOOTH).build();
        return List.of(
                on(
                        "tclab_train",
                        1,
                        secondOrder("Q1", "Q2"),
                        ModelCheck.saysNot("no equation for").and(forecasts("tclab_test", 1.5))),
                on(
                        "pendulum",
                        1,
                        offering(FREE, "poly:3", "trig"),
                        has("omega:omega", -0.06, 30).and(atMost(7))),
                on("emps_train", 1, offering(secondOrder("force"), "poly:2", "sign"), atMost(5)),
                on("silverbox_train", 1, shaken, atMost(5)),
                on(
                        "steam_exchanger",
                        0.75,
                        Settings.builder().inputs(List.of("q")).build(),
                        atMost(5)),
                on(
                        "steam_generator",
                        0.67,
                        Settings.builder()
                                .inputs(List.of("fuel", "air", "level_ref", "load"))
                                .build(),
                        forecastsAfter("steam_generator", 0.67, "pressure", 0.21)),
                on(
                        "test_house",
                        0.67,
                        Settings.builder()
                                .inputs(List.of("T_ext", "P_hea", "I_sol"))
                                .build(),
                        forecasts("test_house", 0.3)));
    }

    private static Settings secondOrder(String... inputs) {
        return Settings.builder().inputs(List.of(inputs)).order(2).build();
    }

    /** @param share of the rows, from the first, that are fitted */
    private static AblationCase on(String file, double share, Settings settings, ModelCheck check) {
        return check.on("the recording " + file, settings, 1, seed -> {
            Recording all = read(file);
            return new RecordingEdit(all).rows(row -> row < (int) (share * all.times().length));
        });
    }

    private static ModelCheck forecasts(String file, double mostError) {
        return model -> Simulation.run(model, read(file), Map.of(), 0, 0).states().stream()
                .filter(course -> course.rmse() == null || course.rmse() > mostError)
                .map(course -> String.format(Locale.ROOT, "the run misses %s by %.2f", course.state(), course.rmse()))
                .findFirst();
    }

    /** The run misses one state by no more than a share of its deviation, over the rows that were not fitted. */
    private static ModelCheck forecastsAfter(String file, double share, String state, double mostError) {
        return model -> {
            Recording all = read(file);
            int known = (int) (share * all.times().length);
            double[] run = Simulation.run(model, all, Map.of(), 0, 0).states().stream()
                    .filter(course -> course.state().equals(state))
                    .findFirst()
                    .orElseThrow()
                    .values();
            double error = 1 - ForecastBenchmark.fit(all.column(state), run, known, run.length) / 100;
            return Optional.of(String.format(Locale.ROOT, "the run misses %s by %.2f deviations", state, error))
                    .filter(it -> !(error <= mostError));
        };
    }

    private static Recording read(String file) {
        String folder = System.getenv("RECORDINGS");
        if (folder == null) {
            throw new BadInputException("not run, as RECORDINGS names no folder");
        }
        return PlainCsv.read(Path.of(folder, file + ".csv"), List.of());
    }
}
