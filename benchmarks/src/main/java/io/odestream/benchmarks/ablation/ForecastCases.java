package io.odestream.benchmarks.ablation;

import static io.odestream.benchmarks.ablation.SearchPlants.DRIVEN;
import static io.odestream.benchmarks.ablation.SearchPlants.FREE;
import static io.odestream.benchmarks.ablation.SearchPlants.offering;
import static io.odestream.benchmarks.plants.SimulatedPlant.equation;
import static io.odestream.benchmarks.plants.SimulatedPlant.term;

import io.odestream.benchmarks.plants.Inputs;
import io.odestream.benchmarks.plants.RecordingEdit;
import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.Discovery;
import io.odestream.solver.Simulation;
import io.odestream.solver.data.Recording;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Families of plants that no library fits. Each model is run on another recording, and a family is judged as a whole. */
final class ForecastCases {
    private static final int MEMBERS = 6;

    /** A run that blows up, or misses by more, counts as missing by the signal's deviation. */
    private static final double WORST = 1;

    private ForecastCases() {}

    /**
     * @param recordings by seed; the odd ones are fitted, and each is run on the next
     * @param mostError the geometric mean of the runs' errors that is allowed, in deviations
     * @param mostTerms in all the models together
     */
    record PlantFamily(
            String name, Settings settings, IntFunction<RecordingEdit> recordings, double mostError, int mostTerms) {
        Optional<String> fault() {
            double logs = 0;
            int terms = 0;
            for (int member = 0; member < MEMBERS; member++) {
                Model model = Discovery.discover(
                                settings,
                                List.of(recordings.apply(2 * member + 1).recording()))
                        .model();
                logs += logError(model, recordings.apply(2 * member + 2).recording());
                terms += model.equations().stream()
                        .mapToInt(it -> it.terms().size())
                        .sum();
            }
            double error = Math.exp(logs / MEMBERS);
            boolean allowed = error <= mostError && terms <= mostTerms;
            return Optional.of(String.format(
                            Locale.ROOT, "forecasts miss by %.3f deviations, with %d terms", error, terms))
                    .filter(it -> !allowed);
        }
    }

    private static double logError(Model model, Recording other) {
        if (model.status() != Status.CONVERGED) {
            return Math.log(WORST);
        }
        return Simulation.run(model, other, Map.of(), 0, 0).states().stream()
                .mapToDouble(course -> course.r2() == null ? WORST : Math.min(WORST, Math.sqrt(1 - course.r2())))
                .map(Math::log)
                .average()
                .orElseThrow();
    }

    static List<AblationCase> all() {
        return families().stream()
                .map(it -> new AblationCase("search: " + it.name(), it::fault))
                .toList();
    }

    static List<PlantFamily> families() {
        Settings first = DRIVEN.toBuilder().order(1).build();
        return List.of(
                new PlantFamily("lags that saturate", first, ForecastCases::saturating, 0.19, 19),
                new PlantFamily(
                        "pendulums that rub",
                        offering(FREE.toBuilder().order(1).build(), "poly:3", "trig"),
                        ForecastCases::rubbing,
                        0.007,
                        30),
                new PlantFamily("exchangers that drift", DRIVEN, ForecastCases::drifting, 0.1, 14));
    }

    /** The member's size of some effect, from a half to one and a half. */
    private static double size(int seed) {
        int member = (seed - 1) / 2;
        return 0.5 + member / (MEMBERS - 1.0);
    }

    private static RecordingEdit saturating(int seed) {
        SimulatedPlant plant = SearchPlants.driven(
                        equation("y", term(-0.06, "y"), term(-0.1 * size(seed), "tanh(3*y)"), term(0.2, "u")))
                .withInput("u", Inputs.steps(40, -2, 2, seed));
        return SearchPlants.record(plant, 500, seed).filtered("y", 0.5);
    }

    private static RecordingEdit rubbing(int seed) {
        SimulatedPlant plant = SimulatedPlant.of(
                        50,
                        new double[] {1.5 - 0.2 * (seed % 2), 0},
                        equation("angle", term(1, "speed")),
                        equation(
                                "speed",
                                term(-0.1, "speed"),
                                term(-20, "sin(angle)"),
                                term(-0.05 * size(seed), "tanh(20*speed)")))
                .withNoise(0.001);
        return SearchPlants.record(plant, 15, seed);
    }

    /** The second recording ranges further than the first. */
    private static RecordingEdit drifting(int seed) {
        double range = seed % 2 == 1 ? 1.5 : 2.5;
        SimulatedPlant plant = SearchPlants.driven(
                        equation("y", term(-0.1, "y"), term(-0.03 * size(seed), "sin(2*y)"), term(0.2, "u")))
                .withInput("u", Inputs.steps(45, -range, range, seed));
        RecordingEdit clean = SearchPlants.delayed(plant, 4, 600, seed).filtered("y", 0.4);
        return seed % 2 == 1 ? clean.noisy("y", 0.25, 0.995, seed).filtered("y", 0.7) : clean;
    }
}
