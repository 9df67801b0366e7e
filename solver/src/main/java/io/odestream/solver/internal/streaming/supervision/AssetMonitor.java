package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.storage.checkpoint.Fingerprint;
import io.odestream.solver.internal.storage.stored.StoredIdentifier;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationNews;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Trace;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Follows one asset: each sample passes the checks of its sensors, then the equations, then the relations. */
public final class AssetMonitor {
    private final Settings settings;
    private final Intake intake;
    private final EquationTrack equations;
    private final RelationTrack relations;
    private final RungAssignment assignment;
    private final SensorDesk sensors;
    private final IncidentLog incidents;
    private final Bulletin bulletin;
    private final Arbiter arbiter;
    private final OperatorActions actions;

    /** Carries on from a state that was stored with these settings. */
    public AssetMonitor(Settings settings, Function<Plant, HorizonSolver> solvers, StoredIdentifier stored) {
        this.settings = settings;
        intake = new Intake(settings, stored.intake());
        SensorLedger faults = new SensorLedger(stored.faults());
        incidents = new IncidentLog(stored.incidents());
        relations = new RelationTrack(settings.alerting(), intake, stored.watch());
        equations = new EquationTrack(settings, intake, solvers, relations::published, stored.equations());
        assignment = new RungAssignment(settings, intake, faults, equations, relations);
        sensors = new SensorDesk(settings, intake, faults, assignment, incidents, stored.armed());
        bulletin = new Bulletin(settings, intake, faults, assignment, incidents, stored.published());
        arbiter = new Arbiter(intake, faults, assignment, incidents, bulletin);
        actions = new OperatorActions(faults, assignment, incidents, stored.resuming(), stored.resumedAt());
    }

    public StoredIdentifier stored() {
        return new StoredIdentifier(
                Fingerprint.of(settings),
                intake.stored(),
                sensors.ledger().stored(),
                incidents.stored(),
                equations.stored(),
                relations.stored(),
                sensors.isArmed(),
                bulletin.stored(),
                actions.isResuming(),
                actions.resumedAt());
    }

    public List<Event> accept(Sample sample) {
        double now = sample.time();
        intake.admit(sample);
        equations.leaveScene();
        actions.endPauseAt(now);
        sensors.check(sample, actions.resumedAt());
        boolean excused = incidents.isExcused();
        List<Event> events = new ArrayList<>(0);
        boolean changed = arbiter.hear(equations.advance(now), now, events);
        sensors.announce(now, events);
        RelationNews news = relations.advance(now, assignment);
        sensors.armIf(assignment.watchesAnything());
        arbiter.hear(news, now, events);
        incidents.endIfAbandoned(now).ifPresent(events::add);
        if (events.isEmpty()) {
            equations.leaveScene();
        }
        if (changed
                || news.changed()
                || excused != incidents.isExcused()
                || (assignment.trust() == null && !events.isEmpty())) {
            events.addAll(bulletin.update(now));
        }
        return events;
    }

    public List<Event> acceptBaseline() {
        actions.acceptBaseline(intake.now());
        return bulletin.presentState(intake.now());
    }

    public List<Event> dismiss(int incident) {
        actions.dismiss(incident);
        return bulletin.presentState(intake.now());
    }

    public List<Event> resume() {
        actions.resume();
        return bulletin.presentState(intake.now());
    }

    public List<Excerpt> excerpts(Alert alert) {
        return new AlertExcerpts(
                        intake, equations.scene(), relations.watch(), relations.concluded(), assignment.horizon())
                .of(alert);
    }

    public List<Trace> traces() {
        return equations.traces();
    }

    public Effort effort() {
        return equations.effort();
    }
}
