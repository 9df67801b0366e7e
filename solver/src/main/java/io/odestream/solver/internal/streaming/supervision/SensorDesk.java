package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.reporting.Alerts;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.internal.streaming.sensors.Cadence;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;
import io.odestream.solver.model.Alert;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.function.DoubleSupplier;

/** Acts on what the checks of the sensors find: it takes bad readings back, and keeps the ledger of faults. */
final class SensorDesk {
    private final Settings settings;
    private final Intake intake;
    private final SensorLedger ledger;

    SensorDesk(Settings settings, Intake intake, SensorLedger ledger) {
        this.settings = settings;
        this.intake = intake;
        this.ledger = ledger;
    }

    SensorLedger ledger() {
        return ledger;
    }

    void outOfRange(String signal, double now, double value, Range range) {
        ledger.report(
                signal,
                Alert.Fault.OUT_OF_RANGE,
                now,
                now,
                () -> "%s read %s, outside its range of %s to %s"
                        .formatted(
                                signal,
                                Alerts.number(value),
                                Alerts.number(range.lower()),
                                Alerts.number(range.upper())));
    }

    /**
     * Keeps an anomaly from the equations. They leave out the spikes of their states themselves.
     *
     * @param alerting whether faults are reported yet
     */
    void found(int number, Anomaly anomaly, boolean alerting) {
        String signal = intake.names().get(number);
        boolean stuck = anomaly.kind() == Anomaly.Kind.STUCK;
        if (!ledger.isTolerated(signal)
                && (stuck || (anomaly.kind() != Anomaly.Kind.REPEAT && intake.isInput(number)))) {
            intake.discard(signal, anomaly.from(), anomaly.to());
        }
        if (alerting && stuck) {
            ledger.report(signal, Alert.Fault.STUCK, anomaly.from(), anomaly.to());
        } else if (alerting && anomaly.kind() == Anomaly.Kind.BURST) {
            ledger.report(signal, Alert.Fault.SPIKES, intake.sensor(signal).burstFrom(), anomaly.to());
        }
    }

    /** Keeps a reading of an erratic sensor from the equations, if it is an input's; they judge their states' themselves. */
    void withhold(int number, double time) {
        if (intake.isInput(number)) {
            intake.discard(intake.names().get(number), time, time);
        }
    }

    /**
     * Reports the sensors whose last reading is too long before a time.
     *
     * @param resumedAt no sensor was asked for a reading before this time
     * @param bridged a gap that does no harm, whatever a sensor's habits
     */
    void checkSilence(double now, double resumedAt, double bridged, DoubleSupplier tick) {
        Double given = settings.alerting().silence();
        for (int number = 0; number < intake.names().size(); number++) {
            Cadence cadence = intake.sensor(number).cadence();
            double patience = given != null ? given : Math.max(cadence.patience(), bridged);
            double since = Math.max(cadence.newest(), resumedAt);
            if (now > since + patience && (given != null || !intake.isOnChange(number, tick.getAsDouble()))) {
                ledger.report(intake.names().get(number), Alert.Fault.SILENT, since, now);
            }
        }
    }
}
