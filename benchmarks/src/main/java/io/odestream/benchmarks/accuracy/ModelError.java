package io.odestream.benchmarks.accuracy;

import io.odestream.benchmarks.plants.SimulatedPlant;
import io.odestream.solver.Discovery;
import io.odestream.solver.Simulation;
import io.odestream.solver.data.Recording;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.TermRef;
import io.odestream.solver.settings.Settings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How near a model is to the truth.
 *
 * @param exact whether it converged on the true terms and no others
 * @param coefficientError the mean relative error of the true terms' coefficients; a missing term counts as 1
 * @param squaredError between its free run and the true states over one horizon; infinite if it cannot run that far
 */
record ModelError(boolean exact, double coefficientError, double squaredError) {

    /** Discovers a model from one draw of noise. */
    static ModelError ofDraw(Experiment experiment, double noise, Settings settings, long seed) {
        Recording readings = experiment.plant().withNoise(noise).record(experiment.duration(), seed);
        return of(Discovery.discover(settings, List.of(readings)).model(), experiment);
    }

    static ModelError of(Model model, Experiment experiment) {
        Map<TermRef, Double> found = coefficients(model);
        Map<TermRef, Double> truth = coefficients(experiment.plant().truth(0));
        double error = truth.entrySet().stream()
                .mapToDouble(term -> Math.abs(found.getOrDefault(term.getKey(), 0.0) / term.getValue() - 1))
                .average()
                .orElseThrow();
        boolean exact = model.status() == Status.CONVERGED && found.keySet().equals(truth.keySet());
        return new ModelError(
                exact, error, model.equations().isEmpty() ? Double.POSITIVE_INFINITY : squaredError(model, experiment));
    }

    private static Map<TermRef, Double> coefficients(Model model) {
        Map<TermRef, Double> coefficients = new LinkedHashMap<>();
        for (Equation equation : model.equations()) {
            equation.terms()
                    .forEach(term -> coefficients.put(new TermRef(equation.state(), term.term()), term.coefficient()));
        }
        return coefficients;
    }

    private static double squaredError(Model model, Experiment experiment) {
        SimulatedPlant plant = experiment.plant();
        Recording truth = plant.withNoise(0).record(experiment.horizon(), 0);
        Map<String, Double> start = new HashMap<>();
        plant.signals().forEach(state -> start.put(state, truth.column(state)[0]));
        Simulation run = Simulation.run(model, truth, start, 0, 0);
        if (run.blowUpTime() != null) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (Simulation.Course course : run.states()) {
            double[] expected = truth.column(course.state());
            for (int row = 0; row < expected.length; row++) {
                sum += Math.pow(course.values()[row] - expected[row], 2) / expected.length;
            }
        }
        return sum / run.states().size();
    }
}
