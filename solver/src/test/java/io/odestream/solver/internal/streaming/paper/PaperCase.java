package io.odestream.solver.internal.streaming.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the tests of the published method share. */
final class PaperCase {
    private PaperCase() {}

    static Settings.Builder settings() {
        return Settings.builder().method(Settings.Method.PAPER).terms(List.of("poly:2"));
    }

    /** A pond read 25 times in a unit of time. */
    static Recording pond(Model model, double duration, long seed) {
        return Experiment.on(model, Map.of("prey", 100.0, "fox", 15.0))
                .noise(1, seed)
                .record((int) (25 * duration) + 1, 0.04);
    }

    static Recording pond(double duration) {
        return pond(Plants.PREDATOR_PREY, duration, 1);
    }

    /** The coefficients by {@code state:term}. */
    static Map<String, Double> coefficients(Model model) {
        Map<String, Double> coefficients = new HashMap<>();
        model.equations()
                .forEach(equation -> equation.terms()
                        .forEach(term -> coefficients.put(equation.state() + ":" + term.term(), term.coefficient())));
        return coefficients;
    }

    static void assertRecovered(Model found, Model truth, double percent) {
        Map<String, Double> coefficients = coefficients(found);
        assertThat(coefficients).containsOnlyKeys(coefficients(truth).keySet());
        coefficients(truth)
                .forEach((term, value) ->
                        assertThat(coefficients.get(term)).as(term).isCloseTo(value, withinPercentage(percent)));
        assertThat(found.status()).as("%s", found.notes()).isEqualTo(Status.CONVERGED);
    }
}
