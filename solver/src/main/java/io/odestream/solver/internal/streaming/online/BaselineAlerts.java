package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.validation.Prediction;
import io.odestream.solver.internal.identification.discovery.TextbookFit;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Survey;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.streaming.monitoring.Monitor;
import io.odestream.solver.internal.streaming.monitoring.Suspicion;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import java.util.List;
import java.util.Map;

/** Writes the alerts about a plant that has left the baseline of a monitor, with that baseline's equations in each. */
record BaselineAlerts(Plant plant, Monitor monitor) {

    List<Equation> equations() {
        return ModelAssembly.equations(
                plant.library(), monitor.widened(monitor.baseline().evidence().fit(plant.constraints())), Map.of());
    }

    Alert warning(Mismatch mismatch, HorizonProblem readings, Survey survey, double now) {
        Suspicion grounds = mismatch.suspicion();
        return AlertWording.mismatch(
                now, mismatch.onset(), grounds.strength(), straying(readings, grounds.state(), survey), equations());
    }

    /** The warning of a change that was in doubt until it had been named. */
    Alert lateWarning(Alert named, TextbookFit finding) {
        int state = plant.variables().states().indexOf(named.signals().get(0));
        return AlertWording.mismatch(
                named.time(),
                named.onset(),
                named.evidence(),
                straying(finding.solved(), state, finding.data().survey()),
                equations());
    }

    Alert naming(Diagnosis diagnosis, double onset, double now) {
        TextbookFit finding = diagnosis.finding();
        String doubt = diagnosis.doubt() + SensorExplanation.clause(finding.solved(), coefficients());
        return AlertWording.outcome(
                now,
                onset,
                diagnosis.strength(),
                diagnosis.difference(),
                equations(),
                finding.model().equations(),
                doubt);
    }

    Alert unexplained(Mismatch mismatch, HorizonProblem readings, Survey survey, double now) {
        Suspicion grounds = mismatch.suspicion();
        return AlertWording.unexplained(
                now, mismatch.onset(), grounds.strength(), straying(readings, grounds.state(), survey), equations());
    }

    Alert allClear(double onset, Model present, double now) {
        return AlertWording.outcome(now, onset, 0, AlertWording.Difference.NONE, equations(), present.equations(), "");
    }

    /** How far one state's readings are from what the baseline predicts one period ahead. */
    private AlertWording.Straying straying(HorizonProblem readings, int state, Survey survey) {
        double distance = readings.guess().length() == 0
                ? Double.NaN
                : Math.sqrt(
                        Prediction.of(readings.withTerms(monitor.baseline().terms(), coefficients()), survey.period())
                                .squaredError()[state]);
        return new AlertWording.Straying(
                plant.variables().states().get(state),
                distance,
                survey.profile(state).noise());
    }

    private double[] coefficients() {
        return monitor.baseline().evidence().fit().coefficients();
    }
}
