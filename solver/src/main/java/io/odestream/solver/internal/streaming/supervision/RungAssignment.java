package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.sensors.SensorLedger;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which rung watches which signals, and on what scale of time. It is asked at every sample, so it remembers its answers. */
final class RungAssignment {
    private final Settings settings;
    private final Intake intake;
    private final SensorLedger faults;
    private final EquationTrack equations;
    private final RelationTrack relations;
    private Follower.@Nullable Trust trust;

    /** The states that exact equations are watching; null when that has to be worked out again. */
    private @Nullable Set<String> exact;

    private boolean needsRelations;

    RungAssignment(
            Settings settings, Intake intake, SensorLedger faults, EquationTrack equations, RelationTrack relations) {
        this.settings = settings;
        this.intake = intake;
        this.faults = faults;
        this.equations = equations;
        this.relations = relations;
        trust = equations.trust();
    }

    EquationTrack equations() {
        return equations;
    }

    RelationTrack relations() {
        return relations;
    }

    /** To be called after each step of the equations. */
    void equationsChanged() {
        trust = equations.trust();
        exact = null;
    }

    /** To be called when there is a new sensor, or one's fault has changed. */
    void sensorsChanged() {
        exact = null;
    }

    /** Null unless equations have converged. */
    Follower.@Nullable Trust trust() {
        return trust;
    }

    boolean watchesAnything() {
        return trust != null || relations.hasLearnt();
    }

    /** In time; infinite while it is not known. */
    double horizon() {
        return trust != null ? trust.horizon() : RelationWatch.HORIZON * relations.tick();
    }

    /** The states that need no relation. */
    Set<String> exact() {
        return exact != null ? exact : assign();
    }

    boolean needsRelations() {
        if (exact == null) {
            assign();
        }
        return needsRelations;
    }

    private Set<String> assign() {
        Set<String> states = trust != null && trust.exact() ? Set.copyOf(byEquations()) : Set.of();
        needsRelations = settings.method() != Settings.Method.PAPER
                && intake.names().stream()
                        .anyMatch(name ->
                                !states.contains(name) && !settings.inputs().contains(name));
        exact = states;
        return states;
    }

    /** The equations are solved together, so they watch no state while any of their sensors gives no readings. */
    List<String> byEquations() {
        Roster roster = equations.roster();
        boolean blind = Stream.concat(roster.states().stream(), roster.inputs().stream())
                .anyMatch(signal -> faults.fault(signal) != null || faults.isLacking(signal, intake.sensor(signal)));
        return trust == null || blind ? List.of() : roster.states();
    }
}
