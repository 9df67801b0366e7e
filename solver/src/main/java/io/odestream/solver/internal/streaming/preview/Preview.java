package io.odestream.solver.internal.streaming.preview;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.streaming.relations.TrialLesson;
import io.odestream.solver.model.SignalDescription;
import io.odestream.solver.model.SignalDescription.Kind;
import io.odestream.solver.model.SignalDescription.Role;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Describes a recording's signals. What is watched is what the identifier's own learner makes of the newest rows, under
 * the advised roles. A recording too short for relations is cheap to follow, and is followed.
 */
public final class Preview {
    /** The passages that are looked at, however long the recording is. */
    private static final int PASSAGES = 8;

    private static final String AN_INPUT = "It is an input, so only its sensor is checked.";
    private static final String A_COUNTER =
            "It counts, and is left out: it would pass for time, and each reset for a change.";

    private final Settings given;
    private final Iterable<Sample> recording;
    private final Function<Plant, HorizonSolver> solvers;
    private final Census census;
    private final SignalClassifier judge;
    private final Map<String, Kind> kinds = new TreeMap<>();

    public Preview(Settings given, Iterable<Sample> recording, Function<Plant, HorizonSolver> solvers) {
        this.given = given;
        this.recording = recording;
        this.solvers = solvers;
        census = new Census(given, recording);
        Variables.requireNamed(given, census.signals());
        judge = new SignalClassifier(census, Passage.spread(given, census, recording, PASSAGES));
        census.signals().forEach(signal -> kinds.put(signal, judge.of(signal)));
    }

    /** Settings in which signals have some roles. States are named only if they were, or a signal is left out. */
    public static Settings withRoles(Settings settings, Map<String, Role> roles) {
        Function<Role, List<String>> having = role -> roles.keySet().stream()
                .filter(signal -> roles.get(signal) == role)
                .sorted()
                .toList();
        return settings.toBuilder()
                .states(roles.containsValue(Role.LEFT_OUT) ? having.apply(Role.STATE) : settings.states())
                .inputs(having.apply(Role.INPUT))
                .build();
    }

    public List<SignalDescription> describe() {
        Outlook outlook = outlook();
        if (findSwitches(outlook)) {
            outlook = outlook();
        }
        List<SignalDescription> signals = new ArrayList<>();
        for (Map.Entry<String, Role> role : roles().entrySet()) {
            signals.add(describe(role.getKey(), role.getValue(), outlook));
        }
        return List.copyOf(signals);
    }

    private Outlook outlook() {
        Settings advised = withRoles(given, roles());
        List<Passage> passages = Passage.spread(advised, census, recording, PASSAGES);
        TrialLesson newest = passages.get(passages.size() - 1).lesson();
        return newest.isEnough()
                ? Outlook.learnt(advised, passages, census.signals())
                : Outlook.followed(advised, recording, solvers, census.signals(), newest);
    }

    /** A signal that flickers between two values may be a coarse sensor, unless others follow it and it follows none. */
    private boolean findSwitches(Outlook outlook) {
        Map<String, Role> before = roles();
        kinds.replaceAll(
                (signal, kind) -> census.tally(signal).hasTwoValues() && kind != Kind.DEAD && outlook.isSource(signal)
                        ? Kind.SWITCH
                        : kind);
        return !roles().equals(before);
    }

    /** Settings need a state, so if the advice would leave none it is not given. */
    private Map<String, Role> roles() {
        Map<String, Role> roles = new TreeMap<>();
        kinds.forEach((signal, kind) -> roles.put(signal, role(signal, kind)));
        if (!roles.containsValue(Role.STATE)) {
            roles.replaceAll((signal, role) -> given.inputs().contains(signal) ? Role.INPUT : Role.STATE);
        }
        return roles;
    }

    private Role role(String signal, Kind kind) {
        if (given.inputs().contains(signal)) {
            return Role.INPUT;
        }
        return given.states().contains(signal)
                ? Role.STATE
                : switch (kind) {
                    case SWITCH, SET_POINT, CONTROLLER_OUTPUT -> Role.INPUT;
                    case COUNTER -> Role.LEFT_OUT;
                    // Leaving a counter out takes a list of states, and all on that list go into the equations.
                    case DEAD -> kinds.containsValue(Kind.COUNTER) ? Role.LEFT_OUT : Role.STATE;
                    case MOVING, STEADY, COMPRESSED -> Role.STATE;
                };
    }

    private SignalDescription describe(String signal, Role role, Outlook outlook) {
        Kind kind = Objects.requireNonNull(kinds.get(signal));
        String dead = judge.whyDead(signal);
        String reason = switch (role) {
            case INPUT -> AN_INPUT;
            case LEFT_OUT -> dead != null ? dead : A_COUNTER;
            case STATE ->
                dead != null && !outlook.byEquations().contains(signal)
                        ? dead
                        : outlook.unwatched().get(signal);
        };
        return new SignalDescription(
                signal,
                kind,
                role,
                kind == Kind.CONTROLLER_OUTPUT
                        ? judge.controlled(signal)
                        : outlook.drivers().getOrDefault(signal, List.of()),
                reason,
                reason == null && outlook.related().contains(signal),
                outlook.sought().contains(signal));
    }
}
