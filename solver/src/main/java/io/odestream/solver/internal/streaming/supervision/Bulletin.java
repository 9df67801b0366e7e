package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Completes the equations' latest update with the phase of the whole asset, and with what is watched.
 *
 * @param byEquations the states that the equations watch
 */
record Bulletin(
        Settings settings,
        Intake intake,
        SensorLedger faults,
        IncidentLog incidents,
        @Nullable RelationWatch watch,
        List<String> byEquations) {
    private static final String BEING_ACCEPTED = "The behaviour that was accepted as the baseline is being learnt.";

    ModelUpdate update(ModelUpdate last, double now) {
        boolean suspect =
                watch != null && watch.mode() == RelationWatch.Mode.ALARMED && last.phase() != Phase.RELEARNING;
        Model model = last.time() == now ? last.model() : Models.at(last.model(), Map.of());
        boolean examined = last.phase() == Phase.SUSPECT || last.phase() == Phase.RELEARNING;
        if (examined && incidents.isAccepting()) {
            return new ModelUpdate(
                    now,
                    Phase.LEARNING,
                    last.horizon(),
                    Models.restated(model, Status.LEARNING, BEING_ACCEPTED),
                    coverage());
        }
        Phase excused = examined ? Phase.TRACKING : last.phase();
        return new ModelUpdate(
                now,
                incidents.isExcused() ? excused : suspect ? Phase.SUSPECT : last.phase(),
                last.horizon(),
                model,
                coverage());
    }

    private Coverage coverage() {

        List<String> watched = new ArrayList<>();
        List<Coverage.Unwatched> unwatched = new ArrayList<>();
        for (String signal : intake.states()) {
            String reason = byEquations.contains(signal) ? null : whyUnwatched(signal);
            reason = reason == null && incidents.isAccepting() ? BEING_ACCEPTED : reason;
            if (reason == null) {
                watched.add(signal);
            } else {
                unwatched.add(new Coverage.Unwatched(signal, reason));
            }
        }
        return new Coverage(watched, unwatched, watch == null ? List.of() : watch.relations());
    }

    private @Nullable String whyUnwatched(String signal) {
        int number = intake.names().indexOf(signal);
        if (settings.method() == Settings.Method.PAPER) {
            return "The method paper raises no alerts about the plant.";
        } else if (faults.fault(signal) != null) {
            return "Its sensor has a fault.";
        } else if (number < 0) {
            return "It has had no reading.";
        }
        return watch == null ? RelationWatch.TOO_EARLY : watch.whyUnwatched(number);
    }
}
