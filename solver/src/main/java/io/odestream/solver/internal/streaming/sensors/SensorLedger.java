package io.odestream.solver.internal.streaming.sensors;

import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.CLEARLY_LONGER;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.INTERMITTENT_RECOVERY;
import static io.odestream.solver.internal.streaming.sensors.SensorThresholds.RECOVERY;

import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredFault;
import io.odestream.solver.model.Alert;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The faults of an asset's sensors, whichever check saw them. A sensor has one fault at a time, which is announced once
 * when it begins and once when the sensor has recovered. One that has been dismissed, or is no longer than such a one, is followed in
 * silence, and the sensor is trusted meanwhile.
 */
public final class SensorLedger {

    private final Map<String, FaultRecord> latest = new TreeMap<>();
    private boolean anyOpen;

    private static final class FaultRecord {
        final Alert.Fault fault;
        final String symptom;
        final double onset;

        /** 0 until it has been announced. */
        int incident;

        double lastSeen;
        double closedAt = Double.POSITIVE_INFINITY;
        boolean dismissed;

        /** By kind, the length of the sensor's longest dismissed fault before this one. */
        final Map<String, Double> tolerated = new TreeMap<>();

        FaultRecord(Alert.Fault fault, String symptom, double onset, double lastSeen) {
            this.fault = fault;
            this.symptom = symptom;
            this.onset = onset;
            this.lastSeen = lastSeen;
        }

        boolean isOpen() {
            return closedAt == Double.POSITIVE_INFINITY;
        }

        boolean isQuiet() {
            Double length = tolerated.get(fault.name());
            return dismissed || (incident == 0 && length != null && lastSeen - onset <= CLEARLY_LONGER * length);
        }

        FaultRecord followedBy(FaultRecord next) {
            next.tolerated.putAll(tolerated);
            if (dismissed) {
                next.tolerated.merge(fault.name(), lastSeen - onset, Math::max);
            }
            return next;
        }
    }

    /** What the ledger needs to know of the asset. */
    public interface Surroundings {
        /** The sensor of a signal that has been reported. */
        Sensor sensor(String signal);

        /** The signals that are being read and are not inputs, or were until they fell silent. */
        List<String> states();

        /** In time; infinite while it is not known. */
        double horizon();

        int nextIncident();
    }

    public SensorLedger(List<StoredFault> stored) {
        for (StoredFault fault : stored) {
            FaultRecord entry = new FaultRecord(
                    Alert.Fault.valueOf(fault.fault()), fault.symptom(), fault.onset(), fault.lastSeen());
            entry.incident = fault.incident();
            entry.closedAt = fault.closedAt();
            entry.dismissed = fault.dismissed();
            entry.tolerated.putAll(fault.tolerated());
            latest.put(fault.signal(), entry);
            anyOpen |= entry.isOpen();
        }
    }

    public List<StoredFault> stored() {
        return latest.entrySet().stream()
                .map(named -> {
                    FaultRecord entry = named.getValue();
                    return new StoredFault(
                            named.getKey(),
                            entry.fault.name(),
                            entry.symptom,
                            entry.incident,
                            entry.onset,
                            entry.lastSeen,
                            entry.closedAt,
                            entry.dismissed,
                            entry.tolerated);
                })
                .toList();
    }

    /** Notes that a sensor was at fault from one time until another. To say so again does no harm. */
    public void report(String signal, Alert.Fault fault, double from, double until, Supplier<String> symptom) {
        FaultRecord entry = latest.get(signal);
        if (entry == null
                || until > entry.closedAt
                || (entry.isQuiet() && fault != entry.fault && from > entry.onset && until > entry.lastSeen)) {
            FaultRecord fresh = new FaultRecord(fault, symptom.get(), from, until);
            latest.put(signal, entry == null ? fresh : entry.followedBy(fresh));
            anyOpen = true;
        } else {
            entry.lastSeen = Math.max(entry.lastSeen, until);
        }
    }

    public void report(String signal, Alert.Fault fault, double from, double until) {
        report(
                signal,
                fault,
                from,
                until,
                () -> signal
                        + switch (fault) {
                            case STUCK -> " is stuck at one value";
                            case SPIKES -> " is giving bursts of spikes";
                            default -> " fell silent";
                        });
    }

    public boolean hasOpenFaults() {
        return anyOpen;
    }

    /** A sensor's open fault, or null. */
    public Alert.@Nullable Fault fault(String signal) {
        FaultRecord entry = anyOpen ? latest.get(signal) : null;
        return entry != null && entry.isOpen() && !entry.isQuiet() ? entry.fault : null;
    }

    /** Ends an incident without a word, if it is a sensor's latest. */
    public void dismiss(int incident) {
        latest.values().forEach(entry -> entry.dismissed |= incident > 0 && entry.incident == incident);
    }

    /** Whether a sensor is in a fault that is followed in silence. */
    public boolean isTolerated(String signal) {
        FaultRecord entry = anyOpen ? latest.get(signal) : null;
        return entry != null && entry.isOpen() && entry.isQuiet();
    }

    /** Whether any is. */
    public boolean tolerates() {
        return anyOpen && latest.keySet().stream().anyMatch(this::isTolerated);
    }

    /** Whether such a fault still leaves the equations without readings. */
    public boolean isLacking(String signal, Sensor sensor) {
        FaultRecord entry = latest.get(signal);
        return entry != null
                && isTolerated(signal)
                && entry.fault != Alert.Fault.SPIKES
                && soundUntil(entry, sensor) < entry.lastSeen;
    }

    /** Whether a sensor has an open fault of a kind that comes and goes, so that no reading of it can be relied on. */
    public boolean isErratic(String signal) {
        return isIntermittent(fault(signal));
    }

    private static boolean isIntermittent(Alert.@Nullable Fault fault) {
        return fault == Alert.Fault.STUCK || fault == Alert.Fault.SPIKES;
    }

    /** The alerts for the faults that have begun and ended since the last call. */
    public List<Alert> announce(double now, Surroundings asset) {
        if (!anyOpen) {
            return List.of();
        }
        List<Alert> alerts = new ArrayList<>(begun(now, asset));
        alerts.addAll(ended(now, asset));
        anyOpen = !open(entry -> true).isEmpty();
        return alerts;
    }

    private List<Alert> begun(double now, Surroundings asset) {
        Predicate<FaultRecord> due = entry -> entry.incident == 0 && !entry.isQuiet();
        Map<String, FaultRecord> fresh = open(due);
        if (fresh.isEmpty()) {
            return List.of();
        }
        List<Alert> alerts = new ArrayList<>();
        Map<String, FaultRecord> silent = open(due.and(entry -> entry.fault == Alert.Fault.SILENT));
        if (silent.size() > 1 && asset.states().stream().allMatch(state -> fault(state) != null)) {
            int incident = asset.nextIncident();
            double onset = silent.values().stream()
                    .mapToDouble(entry -> entry.onset)
                    .min()
                    .orElseThrow();
            silent.values().forEach(entry -> entry.incident = incident);
            alerts.add(AlertWording.sensorFault(
                            now,
                            onset,
                            null,
                            List.copyOf(silent.keySet()),
                            Alert.Fault.SILENT,
                            "Every sensor fell silent")
                    .withIncident(incident));
        }
        open(due).forEach((signal, entry) -> {
            entry.incident = asset.nextIncident();
            alerts.add(AlertWording.sensorFault(now, entry.onset, signal, List.of(signal), entry.fault, entry.symptom)
                    .withIncident(entry.incident));
        });
        return alerts;
    }

    /** An outage of everything ends when the first sensor has recovered; any that stays silent then has its own fault. */
    private List<Alert> ended(double now, Surroundings asset) {
        List<Alert> alerts = new ArrayList<>();
        latest.forEach((signal, entry) -> {
            if (!entry.isOpen() || !hasRecovered(entry, asset.sensor(signal), asset)) {
                return;
            }
            if (entry.isQuiet()) {
                entry.closedAt = now;
            } else {
                Map<String, FaultRecord> together = open(other -> other.incident == entry.incident);
                together.values().forEach(other -> other.closedAt = now);
                alerts.add(AlertWording.recovery(
                                now, entry.onset, together.size() == 1 ? signal : null, List.copyOf(together.keySet()))
                        .withIncident(entry.incident));
            }
        });
        return alerts;
    }

    private static double soundUntil(FaultRecord entry, Sensor sensor) {
        return entry.fault == Alert.Fault.STUCK
                ? sensor.lastMoved()
                : sensor.cadence().newest();
    }

    private static boolean hasRecovered(FaultRecord entry, Sensor sensor, Surroundings asset) {
        double soundUntil = soundUntil(entry, sensor);
        return soundUntil > entry.lastSeen
                && soundUntil - entry.lastSeen
                        >= (isIntermittent(entry.fault) ? INTERMITTENT_RECOVERY : RECOVERY) * asset.horizon();
    }

    private Map<String, FaultRecord> open(Predicate<FaultRecord> test) {
        Map<String, FaultRecord> open = new TreeMap<>();
        latest.forEach((signal, entry) -> {
            if (entry.isOpen() && test.test(entry)) {
                open.put(signal, entry);
            }
        });
        return open;
    }
}
