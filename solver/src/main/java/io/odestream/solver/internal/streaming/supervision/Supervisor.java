package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.results.baselines.OpenMismatch;
import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.internal.results.baselines.Severity;
import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.internal.results.reporting.Models;
import io.odestream.solver.internal.storage.checkpoint.Fingerprint;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.stored.StoredIdentifier;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredEquations;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredFault;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredIncidents;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredUpdate;
import io.odestream.solver.internal.storage.stored.StoredIntake;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.internal.streaming.sensors.Cadence;
import io.odestream.solver.internal.streaming.sensors.Sensor;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Trace;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one asset: each sample passes the checks of its sensors, then the equations, then the relations. */
public final class Supervisor {
    /** The relations start again on a new grid when the time between samples has changed by this factor. */
    private static final double OTHER_RATE = 2.5;

    /** That is looked at once in so many samples. */
    private static final int RATE_CHECK = 256;

    private final Settings settings;
    private final Intake intake;
    private final SensorDesk sensors;
    private final EquationTrack equations;
    private final IncidentLog incidents;
    private final Listener listener = new Listener();

    /** Null while there is no grid yet, or exact equations watch every signal. */
    private @Nullable RelationWatch watch;

    /** The states that exact equations are watching; null when that has to be worked out again. */
    private @Nullable Set<String> covered;

    private Follower.@Nullable Trust trust;
    private boolean needsRelations;
    private boolean armed;
    private @Nullable ModelUpdate published;
    private double now;
    private boolean resuming;
    private double resumedAt;

    /** Those of the relations' outcome at the last sample. They are not stored. */
    private List<Excerpt> concluded = List.of();

    /** Carries on from a state that was stored with these settings. */
    public Supervisor(Settings settings, Function<Plant, HorizonSolver> solvers, StoredIdentifier stored) {
        this.settings = settings;
        intake = new Intake(settings, stored.intake());
        sensors = new SensorDesk(settings, intake, new SensorLedger(stored.faults()));
        equations = new EquationTrack(settings, intake, solvers, stored.equations());
        incidents = new IncidentLog(stored.incidents());
        watch = stored.watch() == null ? null : new RelationWatch(settings.alerting(), intake, stored.watch());
        armed = stored.armed();
        now = stored.intake().now();
        resuming = stored.resuming();
        resumedAt = stored.resumedAt();
        trust = equations.trust();
        StoredUpdate last = stored.published();
        published = last == null
                ? null
                : new ModelUpdate(
                        stored.intake().now(),
                        Phase.valueOf(last.phase()),
                        last.horizon(),
                        ModelCodec.load(last.model()));
    }

    /** The state of an asset that has seen nothing. */
    public static StoredIdentifier unseen() {
        StoredIncidents none =
                new StoredIncidents(0, List.of(), List.of(), false, false, Double.NEGATIVE_INFINITY, null, List.of());
        return unlearnt(
                new StoredIntake(Map.of(), List.of(), Double.NEGATIVE_INFINITY),
                List.of(),
                none,
                false,
                false,
                Double.NEGATIVE_INFINITY);
    }

    /** A state without what it had learnt. The readings, the sensors' faults and the incidents' numbers stay. */
    public static StoredIdentifier unlearnt(StoredIdentifier stored) {
        StoredIncidents log = stored.incidents();
        StoredIncidents unattended = new StoredIncidents(
                log.count(), List.of(), log.outcomes(), false, false, log.settlesAt(), null, log.episodes());
        return unlearnt(
                stored.intake(), stored.faults(), unattended, stored.armed(), stored.resuming(), stored.resumedAt());
    }

    private static StoredIdentifier unlearnt(
            StoredIntake intake,
            List<StoredFault> faults,
            StoredIncidents incidents,
            boolean armed,
            boolean resuming,
            double resumedAt) {
        StoredEquations none = new StoredEquations(
                0,
                0,
                Double.NEGATIVE_INFINITY,
                List.of(),
                List.of(),
                Map.of(),
                List.of(),
                List.of(),
                null,
                null,
                false,
                null,
                List.of());
        return new StoredIdentifier(Map.of(), intake, faults, incidents, none, null, armed, null, resuming, resumedAt);
    }

    public StoredIdentifier stored() {
        return new StoredIdentifier(
                Fingerprint.of(settings),
                intake.stored(),
                sensors.ledger().stored(),
                incidents.stored(),
                equations.stored(),
                watch == null ? null : watch.stored(),
                armed,
                published == null
                        ? null
                        : new StoredUpdate(
                                published.phase().name(), published.horizon(), ModelCodec.store(published.model())),
                resuming,
                resumedAt);
    }

    public List<Event> accept(Sample sample) {
        takeIn(sample);
        boolean excused = incidents.isExcused();
        List<Event> events = new ArrayList<>(0);
        boolean news = hear(equations.advance(now, () -> watch == null ? List.of() : watch.relations()), events);
        advanceSensors(events);
        news |= advanceRelations(events);
        events.addAll(incidents.endIfAbandoned(now));
        news |= excused != incidents.isExcused();
        if (events.isEmpty()) {
            equations.leaveScene();
        }
        ModelUpdate last = published;
        if (last != null && (news || (trust == null && !events.isEmpty()))) {
            events.add(update(last));
        }
        return events;
    }

    private void takeIn(Sample sample) {
        intake.admit(sample);
        now = sample.time();
        equations.leaveScene();
        concluded = List.of();
        if (resuming) {
            resuming = false;
            resumedAt = now;
            equations.resumeAt(now);
            if (watch != null) {
                watch.resumeAt(now);
            }
        }
        if (armed) {
            sensors.checkSilence(now, resumedAt, trust == null ? 0 : trust.period() / 2, this::tick);
        }
        int known = intake.names().size();
        intake.add(sample, listener);
        covered = intake.names().size() == known ? covered : null;
    }

    /** Returns whether there is a new model. */
    private boolean hear(EquationTrack.Progress step, List<Event> events) {
        if (step.events().isEmpty()) {
            return false;
        }
        trust = equations.trust();
        armed |= trust != null;
        covered = null;
        equations
                .faults()
                .forEach(fault -> sensors.ledger().report(fault.signal(), fault.fault(), fault.from(), fault.to()));
        boolean accepting = incidents.isAccepting() && incidents.isExamining(Rung.EQUATIONS);
        OpenMismatch mismatch = equations.mismatch(now);
        if (mismatch != null && incidents.isExamining(Rung.EQUATIONS)) {
            events.addAll(incidents.follow(Rung.EQUATIONS, mismatch, now));
        }
        for (Event event : step.events()) {
            if (event instanceof ModelUpdate update) {
                published = update;
            } else if (event instanceof Alert alert) {
                hearEquations(alert, mismatch, events);
            }
        }
        Recovery recovery = step.recovery();
        if (recovery != null) {
            OpenMismatch broken = watch == null ? null : watch.mismatch(now);
            if (watch != null
                    && (broken == null
                            || recovery.signals()
                                    .contains(broken.warning().signals().get(0)))) {
                watch.acceptSince(recovery.onset());
                incidents.release(Rung.RELATIONS);
            }
            events.addAll(incidents.recover(Rung.EQUATIONS, recovery, now));
            forgetUndoneBaselines();
        }
        if (accepting && mismatch == null) {
            incidents.release(Rung.EQUATIONS);
            equations.acceptBaseline();
        }
        return true;
    }

    private void hearEquations(Alert alert, @Nullable OpenMismatch mismatch, List<Event> events) {
        if (alert.kind() == Alert.Kind.MODEL_MISMATCH) {
            events.addAll(incidents.warn(Rung.EQUATIONS, alert, mismatch, listener.horizon()));
            return;
        }
        events.addAll(incidents.conclude(Rung.EQUATIONS, alert));
        if (watch != null && Alerts.confirmsAChange(alert)) {
            watch.rememberBefore(alert);
            watch.acceptSince(alert.onset());
            incidents.release(Rung.RELATIONS);
        }
        forgetUndoneBaselines();
    }

    private void forgetUndoneBaselines() {
        equations.forgetBaselines(incidents::isUndone);
        if (watch != null) {
            watch.forgetBaselines(incidents::isUndone);
        }
    }

    private void advanceSensors(List<Event> events) {
        covered = sensors.ledger().tolerates() ? null : covered;
        List<Alert> alerts = sensors.ledger().announce(now, listener);
        if (!alerts.isEmpty()) {
            events.addAll(alerts);
            covered = null;
        }
    }

    /** Returns whether what they watch has changed. */
    private boolean advanceRelations(List<Event> events) {
        Set<String> exact = covered();
        boolean alarmed = watch != null && watch.mode() == RelationWatch.Mode.ALARMED;
        if (!alarmed && !needsRelations) {
            watch = null;
        } else if (watch == null || (!alarmed && equations.samples() % RATE_CHECK == 0)) {
            double tick = intake.tick();
            if (Double.isFinite(tick)
                    && (watch == null || Math.abs(Math.log(tick / watch.tick())) > Math.log(OTHER_RATE))) {
                boolean replaced = watch != null;
                watch = new RelationWatch(settings.alerting(), intake, tick, now);
                return replaced;
            }
        }
        if (watch == null) {
            return false;
        }
        RelationWatch.Progress progress = watch.advance(now, exact, equations::explains);
        armed |= watch.mode() != RelationWatch.Mode.GATHERING;
        concluded = progress.excerpts();
        OpenMismatch mismatch = watch.mismatch(now);
        if (mismatch != null && progress.alerts().isEmpty() && incidents.isExamining(Rung.RELATIONS)) {
            events.addAll(incidents.follow(Rung.RELATIONS, yielding(mismatch), now));
        }
        for (Alert alert : progress.alerts()) {
            if (alert.kind() == Alert.Kind.MODEL_MISMATCH) {
                events.addAll(incidents.warn(
                        Rung.RELATIONS,
                        alert,
                        mismatch == null ? null : yielding(mismatch),
                        RelationWatch.HORIZON * watch.tick()));
                if (equations.takesUp(alert)) {
                    incidents.takeUp(now + listener.horizon());
                }
            } else {
                concludeRelations(alert, events);
            }
        }
        Recovery recovery = progress.recovery();
        if (recovery != null) {
            events.addAll(incidents.recover(Rung.RELATIONS, recovery, now));
            forgetUndoneBaselines();
            if (trust == null) {
                learnFrom(recovery.onset());
            }
        }
        if (incidents.isTolerating()) {
            watch.excuseRelapse();
        }
        return progress.changed();
    }

    private void concludeRelations(Alert outcome, List<Event> events) {
        boolean lasting = Alerts.confirmsAChange(outcome);
        EquationTrack.Progress back = lasting ? equations.explaining(outcome) : null;
        OpenMismatch examined = lasting && incidents.isExamining(Rung.EQUATIONS) ? equations.mismatch(now) : null;
        if (back != null) {
            hear(back, events);
            return;
        } else if (examined != null
                && equations.roster().states().containsAll(outcome.signals())
                && examined.resemblesAFormerBaseline()) {
            incidents.release(Rung.RELATIONS);
            return;
        }
        events.addAll(incidents.conclude(Rung.RELATIONS, equations.deferring(outcome)));
        // Equations that are still being learnt are not to be learnt from before a change, or from an upset.
        if (trust == null && lasting) {
            learnFrom(outcome.onset());
        } else if (trust == null) {
            outcome.signals().forEach(signal -> intake.discard(signal, outcome.onset(), now));
        }
    }

    /** A few readings outlast any time that is forgotten, and a step among them would pass for the plant's own movement. */
    private void learnFrom(double onset) {
        intake.forgetBefore(Math.min(now, onset + (InputCurve.REACH + 1) * tick()));
    }

    /** A relation's mismatch, which leaves it to equations that have seen it themselves whether it may be a repair. */
    private OpenMismatch yielding(OpenMismatch mismatch) {
        return new OpenMismatch() {
            @Override
            public Severity severity() {
                return mismatch.severity();
            }

            @Override
            public boolean resemblesAFormerBaseline() {
                return (incidents.equationsHaveTheSay()
                                && equations
                                        .roster()
                                        .states()
                                        .contains(warning().signals().get(0)))
                        || mismatch.resemblesAFormerBaseline()
                        || (trust == null && equations.mayExplain(warning()));
            }

            @Override
            public Alert warning() {
                return mismatch.warning();
            }
        };
    }

    public List<Event> acceptBaseline() {
        equations.leaveScene();
        OpenMismatch unannounced = incidents.isExamining(Rung.EQUATIONS) ? null : equations.mismatch(now);
        incidents.accept(unannounced == null ? null : unannounced.warning());
        equations.acceptBaseline();
        if (watch != null) {
            watch.acceptWear();
        }
        return presentState();
    }

    public List<Event> dismiss(int incident) {
        incidents.dismiss(incident);
        sensors.ledger().dismiss(incident);
        if (watch != null && incidents.isTolerating()) {
            watch.excuseRelapse();
        }
        covered = null;
        return presentState();
    }

    public List<Event> resume() {
        resuming = true;
        return presentState();
    }

    private List<Event> presentState() {
        return published == null
                ? List.of()
                : List.of(update(new ModelUpdate(
                        now, published.phase(), published.horizon(), Models.at(published.model(), Map.of()))));
    }

    public List<Excerpt> excerpts(Alert alert) {
        return new AlertExcerpts(intake, equations.scene(), watch, concluded, listener.horizon()).of(alert);
    }

    private double tick() {
        return watch != null ? watch.tick() : intake.tick();
    }

    private Set<String> covered() {
        if (covered == null) {
            Set<String> exact = trust != null && trust.exact() ? Set.copyOf(watchedByEquations()) : Set.of();
            needsRelations = settings.method() != Settings.Method.PAPER
                    && intake.names().stream()
                            .anyMatch(name ->
                                    !exact.contains(name) && !settings.inputs().contains(name));
            covered = exact;
        }
        return covered;
    }

    /** The equations are solved together, so they watch no state while any of their sensors gives no readings. */
    private List<String> watchedByEquations() {
        Roster roster = equations.roster();
        boolean blind = Stream.concat(roster.states().stream(), roster.inputs().stream())
                .anyMatch(signal -> isOut(signal) || sensors.ledger().isLacking(signal, intake.sensor(signal)));
        return trust == null || blind ? List.of() : roster.states();
    }

    private boolean isOut(String signal) {
        return sensors.ledger().fault(signal) != null;
    }

    private ModelUpdate update(ModelUpdate last) {
        return new Bulletin(settings, intake, sensors.ledger(), incidents, watch, watchedByEquations())
                .update(last, now);
    }

    public List<Trace> traces() {
        return equations.traces();
    }

    public Effort effort() {
        return equations.effort();
    }

    /** Passes readings on, and answers the ledger. */
    private final class Listener implements Intake.Listener, SensorLedger.Surroundings {
        @Override
        public void read(int signal, double value, @Nullable Anomaly anomaly) {
            if (sensors.ledger().isErratic(intake.names().get(signal))) {
                sensors.withhold(signal, now);
            } else if (watch != null) {
                watch.add(signal, now, value, anomaly == null || isTrustedAsStuck(signal, anomaly) ? null : anomaly);
            }
            if (anomaly != null && settings.method() != Settings.Method.PAPER) {
                sensors.found(signal, anomaly, armed);
            }
        }

        private boolean isTrustedAsStuck(int signal, Anomaly anomaly) {
            return anomaly.kind() == Anomaly.Kind.STUCK
                    && sensors.ledger().isTolerated(intake.names().get(signal));
        }

        @Override
        public void outOfRange(String signal, double value, Range range) {
            sensors.outOfRange(signal, now, value, range);
        }

        @Override
        public Sensor sensor(String signal) {
            return intake.sensor(signal);
        }

        @Override
        public List<String> states() {
            return intake.states().stream()
                    .filter(name -> intake.sensor(name).cadence().readings() > Cadence.GAPS)
                    .toList();
        }

        @Override
        public double horizon() {
            return trust != null ? trust.horizon() : RelationWatch.HORIZON * tick();
        }

        @Override
        public int nextIncident() {
            return incidents.next();
        }
    }
}
