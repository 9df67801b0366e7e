package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredUpdate;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the equations' latest update, and completes it with the phase of the whole asset and with what is watched. */
final class Bulletin {
    private static final String BEING_ACCEPTED = "The behaviour that was accepted as the baseline is being learnt.";

    private final Settings settings;
    private final Intake intake;
    private final SensorLedger faults;
    private final RungAssignment assignment;
    private final IncidentLog incidents;
    private @Nullable ModelUpdate posted;

    Bulletin(
            Settings settings,
            Intake intake,
            SensorLedger faults,
            RungAssignment assignment,
            IncidentLog incidents,
            @Nullable StoredUpdate stored) {
        this.settings = settings;
        this.intake = intake;
        this.faults = faults;
        this.assignment = assignment;
        this.incidents = incidents;
        posted = stored == null
                ? null
                : new ModelUpdate(
                        intake.now(), Phase.valueOf(stored.phase()), stored.horizon(), ModelCodec.load(stored.model()));
    }

    @Nullable
    StoredUpdate stored() {
        return posted == null
                ? null
                : new StoredUpdate(posted.phase().name(), posted.horizon(), ModelCodec.store(posted.model()));
    }

    void post(ModelUpdate update) {
        posted = update;
    }

    /** The update to publish with a sample; none before the equations' first. */
    List<Event> update(double now) {
        return posted == null ? List.of() : List.of(completed(posted, now, posted.time() == now));
    }

    /** The same between samples. */
    List<Event> presentState(double now) {
        return posted == null ? List.of() : List.of(completed(posted, now, false));
    }

    /** @param fresh whether its estimate of the states is of this moment */
    private ModelUpdate completed(ModelUpdate last, double now, boolean fresh) {
        boolean suspect = assignment.relations().isAlarmed() && last.phase() != Phase.RELEARNING;
        Model model = fresh ? last.model() : ModelAssembly.at(last.model(), Map.of());
        boolean examined = last.phase() == Phase.SUSPECT || last.phase() == Phase.RELEARNING;
        if (examined && incidents.isAccepting()) {
            return new ModelUpdate(
                    now,
                    Phase.LEARNING,
                    last.horizon(),
                    ModelAssembly.restated(model, Status.LEARNING, BEING_ACCEPTED),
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

        List<String> byEquations = assignment.byEquations();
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
        return new Coverage(watched, unwatched, assignment.relations().published());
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
        RelationWatch watch = assignment.relations().watch();
        return watch == null ? RelationWatch.TOO_EARLY : watch.whyUnwatched(number);
    }
}
