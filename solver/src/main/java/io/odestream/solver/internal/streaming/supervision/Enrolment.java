package io.odestream.solver.internal.streaming.supervision;

import static io.odestream.solver.internal.streaming.supervision.SupervisionThresholds.READINGS_OF_A_STATE;

import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the signals to find equations for, from the readings held.
 *
 * @param relations are asked for only if there are many signals
 */
record Enrolment(Settings settings, Intake intake, Supplier<List<Relation>> relations) {
    /** The readings that are kept of a wide asset's signals outside the equations: enough to plot and to survey. */
    static final int GLIMPSE = 256;

    /** The model that says which readings are missing before any choice can be made; null if none are. */
    @Nullable
    Model obstacle() {
        List<String> missing = Stream.concat(settings.states().stream(), settings.inputs().stream())
                .filter(name -> !intake.names().contains(name))
                .toList();
        if (candidates().anyMatch(intake.names()::contains)
                && missing.stream().noneMatch(settings.inputs()::contains)) {
            return null;
        }
        return ModelAssembly.empty(
                settings,
                Status.LEARNING,
                missing.isEmpty()
                        ? "No state has been read yet."
                        : "No reading of " + missing + " has come; the signals so far are "
                                + new TreeSet<>(intake.names()) + ".");
    }

    /** @param setAside states that have no equation, and are to be inputs */
    Roster choose(Roster earlier, Set<String> setAside) {
        Map<String, List<Series>> readings = new TreeMap<>();
        candidates().forEach(name -> readings.put(name, List.of(intake.series(name))));
        return Roster.of(settings, readings, relations)
                .forAStream(settings)
                .withoutSetPoints(settings, name -> List.of(intake.series(name)), earlier)
                .settingAside(settings, setAside);
    }

    private Stream<String> candidates() {
        return intake.states().stream()
                .filter(name -> settings.states().contains(name)
                        || intake.sensor(name).cadence().readings() >= READINGS_OF_A_STATE);
    }

    /** Lets go of all but a glimpse of the signals that a wide asset's roster leaves out. */
    void trim(Roster roster) {
        if (intake.names().size() > Limits.STATES || roster.states().isEmpty()) {
            intake.keepNewest(
                    GLIMPSE,
                    name -> roster.leftOut().containsKey(name)
                            && !roster.inputs().contains(name));
        }
    }
}
