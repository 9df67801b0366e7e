package io.odestream.solver.internal.streaming.supervision;

import static io.odestream.solver.internal.streaming.supervision.SupervisionThresholds.BRIDGED_PERIODS;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.internal.streaming.sensors.Cadence;
import io.odestream.solver.internal.streaming.sensors.Sensor;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Acts on what the checks of the sensors find: it passes sound readings on, takes bad ones back, and keeps the ledger of faults. */
final class SensorDesk implements Intake.Listener, SensorLedger.Surroundings {
    private final Settings settings;
    private final Intake intake;
    private final SensorLedger ledger;
    private final RungAssignment assignment;
    private final IncidentLog incidents;

    /** Whether faults are reported, as they are once anything has been watched. */
    private boolean armed;

    SensorDesk(
            Settings settings,
            Intake intake,
            SensorLedger ledger,
            RungAssignment assignment,
            IncidentLog incidents,
            boolean armed) {
        this.settings = settings;
        this.intake = intake;
        this.ledger = ledger;
        this.assignment = assignment;
        this.incidents = incidents;
        this.armed = armed;
    }

    SensorLedger ledger() {
        return ledger;
    }

    boolean isArmed() {
        return armed;
    }

    void armIf(boolean watching) {
        armed |= watching;
    }

    /**
     * Takes in the sample that was last admitted.
     *
     * @param resumedAt no sensor was asked for a reading before this time
     */
    void check(Sample sample, double resumedAt) {
        if (armed) {
            checkSilence(sample.time(), resumedAt);
        }
        int known = intake.names().size();
        intake.add(sample, this);
        if (intake.names().size() != known) {
            assignment.sensorsChanged();
        }
    }

    /** Adds the alerts for the faults that have begun and ended to some events. */
    void announce(double now, List<Event> events) {
        boolean tolerates = ledger.tolerates();
        List<Alert> alerts = ledger.announce(now, this);
        if (tolerates || !alerts.isEmpty()) {
            events.addAll(alerts);
            assignment.sensorsChanged();
        }
    }

    @Override
    public void read(int signal, double value, @Nullable Anomaly anomaly) {
        RelationWatch watch = assignment.relations().watch();
        if (ledger.hasOpenFaults() && ledger.isErratic(intake.names().get(signal))) {
            withhold(signal, intake.now());
        } else if (watch != null) {
            watch.add(
                    signal, intake.now(), value, anomaly == null || isTrustedAsStuck(signal, anomaly) ? null : anomaly);
        }
        if (anomaly != null && settings.method() != Settings.Method.PAPER) {
            found(signal, anomaly);
        }
    }

    private boolean isTrustedAsStuck(int signal, Anomaly anomaly) {
        return anomaly.kind() == Anomaly.Kind.STUCK
                && ledger.isTolerated(intake.names().get(signal));
    }

    @Override
    public void outOfRange(String signal, double value, Range range) {
        double now = intake.now();
        ledger.report(
                signal,
                Alert.Fault.OUT_OF_RANGE,
                now,
                now,
                () -> "%s read %s, outside its range of %s to %s"
                        .formatted(
                                signal,
                                AlertWording.number(value),
                                AlertWording.number(range.lower()),
                                AlertWording.number(range.upper())));
    }

    /** Keeps an anomaly from the equations. They leave out the spikes of their states themselves. */
    private void found(int number, Anomaly anomaly) {
        String signal = intake.names().get(number);
        boolean stuck = anomaly.kind() == Anomaly.Kind.STUCK;
        if (!ledger.isTolerated(signal)
                && (stuck || (anomaly.kind() != Anomaly.Kind.REPEAT && intake.isInput(number)))) {
            intake.discard(signal, anomaly.from(), anomaly.to());
        }
        if (armed && stuck) {
            ledger.report(signal, Alert.Fault.STUCK, anomaly.from(), anomaly.to());
        } else if (armed && anomaly.kind() == Anomaly.Kind.BURST) {
            ledger.report(signal, Alert.Fault.SPIKES, intake.sensor(signal).burstFrom(), anomaly.to());
        }
    }

    /** Keeps a reading of an erratic sensor from the equations, if it is an input's; they judge their states' themselves. */
    private void withhold(int number, double time) {
        if (intake.isInput(number)) {
            intake.discard(intake.names().get(number), time, time);
        }
    }

    /** Reports the sensors whose last reading is too long before a time. A gap that the equations bridge does no harm. */
    private void checkSilence(double now, double resumedAt) {
        Double given = settings.alerting().silence();
        Follower.Trust trust = assignment.trust();
        double bridged = given != null ? given : trust == null ? 0 : BRIDGED_PERIODS * trust.period();
        for (int number = 0; number < intake.names().size(); number++) {
            Cadence cadence = intake.sensor(number).cadence();
            double since = cadence.newest() > resumedAt ? cadence.newest() : resumedAt;
            if (now > since + bridged
                    && (given != null
                            || (now > since + cadence.patience()
                                    && !intake.isOnChange(
                                            number, assignment.relations().tick())))) {
                ledger.report(intake.names().get(number), Alert.Fault.SILENT, since, now);
            }
        }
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
        return assignment.horizon();
    }

    @Override
    public int nextIncident() {
        return incidents.next();
    }
}
