package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.MOST_OF_THE_TIME;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.control.SetPoints;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.SignalProfile;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The signals that equations are sought for, so that one which cannot have any spoils no other.
 *
 * @param states empty if there are too many to search together
 * @param inputs the user's, and the states that have been set aside
 * @param leftOut why each other signal is, a set-point among them, as a clause that suits one signal or several
 */
public record Roster(List<String> states, List<String> inputs, Map<String, String> leftOut) {
    /** A signal is taken to be nothing but noise once it has so many readings. */
    public static final int STILL_READINGS = 200;

    /** Beyond so many states, a group that keeps to itself is searched rather than all. The default terms fit no more. */
    private static final int FEW = 10;

    private static final String TOO_MANY = "too many signals move together";
    private static final String NO_EQUATION = "no equation was found, so the others take the readings as an input";

    private static final String SET_POINT = "it is a set-point, and acts only through the input that answers its moves";

    /**
     * Chooses among some signals.
     *
     * @param readings of each signal, by run
     * @param relations are asked for only if there are many signals
     */
    public static Roster of(Settings settings, Map<String, List<Series>> readings, Supplier<List<Relation>> relations) {
        boolean named = !settings.states().isEmpty();
        List<String> wanted = named
                ? settings.states()
                : readings.keySet().stream()
                        .filter(name -> !settings.inputs().contains(name))
                        .toList();
        Roster all = new Roster(wanted, settings.inputs(), Map.of());
        if (settings.method() == Settings.Method.PAPER || !readings.keySet().containsAll(wanted)) {
            return all;
        }
        Function<String, List<Series>> runs = name -> readings.getOrDefault(name, List.of());
        Roster read =
                all.without(name -> count(runs.apply(name)) < Advice.FEWEST_READINGS, "there are too few readings");
        double longest = read.states.stream()
                .mapToDouble(name -> timeRead(runs.apply(name)))
                .max()
                .orElse(0);
        Roster whole = read.without(
                name -> timeRead(runs.apply(name)) < MOST_OF_THE_TIME * longest,
                "the readings cover less than half of the record");
        Roster moving = named
                ? whole
                : whole.without(name -> isStill(runs.apply(name)), "nothing but noise shows in the readings");
        Roster chosen = (named ? moving.fits(settings) : moving.states.size() <= FEW)
                ? moving
                : moving.narrowed(settings, relations.get());
        return chosen.states.isEmpty() || chosen.suits(settings) ? chosen : all;
    }

    private static int count(List<Series> runs) {
        return runs.stream().mapToInt(Series::size).sum();
    }

    private static double timeRead(List<Series> runs) {
        return runs.stream().mapToDouble(SignalProfile::timeRead).sum();
    }

    private static boolean isStill(List<Series> runs) {
        return count(runs) >= STILL_READINGS
                && runs.stream().noneMatch(run -> run.size() < STILL_READINGS / 2 || SignalProfile.showsMovement(run));
    }

    /** The roster without some states, unless that would leave none. */
    private Roster without(Predicate<String> goes, String reason) {
        List<String> kept = states.stream().filter(goes.negate()).toList();
        return kept.isEmpty() ? this : keeping(kept, inputs, reason);
    }

    private Roster keeping(List<String> kept, List<String> driving, String reason) {
        Map<String, String> reasons = new TreeMap<>(leftOut);
        states.stream().filter(name -> !kept.contains(name)).forEach(name -> reasons.put(name, reason));
        return new Roster(kept, driving, reasons);
    }

    /** The largest few states that the relations tie to each other or to inputs, and to no other state. */
    private Roster narrowed(Settings settings, List<Relation> relations) {
        Map<String, Set<String>> groups = new HashMap<>();
        states.forEach(state -> groups.put(state, Set.of(state)));
        Set<String> driven = new HashSet<>();
        for (Relation relation : relations) {
            Set<String> group = Stream.concat(Stream.of(relation.signal()), relation.drivers().stream())
                    .flatMap(name -> groups.getOrDefault(name, Set.of()).stream())
                    .collect(Collectors.toSet());
            if (states.contains(relation.signal()) && !relation.drivers().isEmpty()) {
                group.forEach(name -> groups.put(name, group));
                driven.add(relation.signal());
            }
        }
        Optional<Set<String>> best = states.stream()
                .filter(driven::contains)
                .map(state -> groups.getOrDefault(state, Set.of()))
                .filter(group -> group.size() <= FEW)
                .max(Comparator.comparingInt(Set::size));
        if (best.isPresent()) {
            return without(
                    name -> !best.get().contains(name),
                    "too many signals move to search them all, and the states shown do not depend on the rest");
        }
        return fits(settings) ? this : keeping(List.of(), inputs, TOO_MANY);
    }

    /**
     * The roster for a stream, which is searched again and again. More than a few states that move together are searched there
     * only if the user has named them or their terms: each such search would use up its budget, and their readings would fill the heap.
     */
    public Roster forAStream(Settings settings) {
        boolean asked = !settings.states().isEmpty()
                || !settings.terms().equals(Settings.builder().build().terms())
                || settings.method() == Settings.Method.PAPER;
        return states.size() <= FEW || asked ? this : keeping(List.of(), inputs, TOO_MANY);
    }

    /** Whether the linear terms at least are within the limits. The published method has no other way to go. */
    private boolean fits(Settings settings) {
        int unknowns = states.stream()
                .mapToInt(state -> Math.max(1, settings.orders().getOrDefault(state, settings.order())))
                .sum();
        return settings.method() == Settings.Method.PAPER
                || (unknowns <= Limits.STATES && states.size() * (1 + unknowns + inputs.size()) <= Limits.CANDIDATES);
    }

    /**
     * Checks settings that name their states, as far as that can be done without readings.
     *
     * @throws BadInputException if they contradict themselves
     */
    public static void requireSound(Settings settings) {
        Roster all = new Roster(settings.states(), settings.inputs(), Map.of());
        Variables.requireNamed(
                settings,
                Stream.concat(all.states.stream(), all.inputs.stream()).toList());
        if (all.fits(settings)) {
            all.plant(settings);
        }
    }

    /** The roster with some of its states as inputs; the roster itself if the settings need them as states. */
    public Roster settingAside(Settings settings, Collection<String> unexplained) {
        List<String> kept =
                states.stream().filter(name -> !unexplained.contains(name)).toList();
        Roster fewer = keeping(
                kept,
                Stream.concat(inputs.stream(), states.stream().filter(unexplained::contains))
                        .toList(),
                NO_EQUATION);
        return !kept.isEmpty() && fewer.suits(settings) ? fewer : this;
    }

    /**
     * The roster without the inputs that are {@link SetPoints}; the roster itself if the settings need them.
     *
     * @param earlier a roster of the same asset, whose set-points stay that although they have not moved of late
     */
    public Roster withoutSetPoints(Settings settings, Function<String, List<Series>> runs, Roster earlier) {
        Map<String, String> reasons = new TreeMap<>(leftOut);
        inputs.stream()
                .filter(input -> inputs.size() > 1 && settings.method() != Settings.Method.PAPER)
                .filter(input ->
                        SET_POINT.equals(earlier.leftOut.get(input)) || SetPoints.includes(input, states, inputs, runs))
                .forEach(input -> reasons.put(input, SET_POINT));
        Roster fewer = new Roster(
                states,
                inputs.stream()
                        .filter(input -> !SET_POINT.equals(reasons.get(input)))
                        .toList(),
                reasons);
        return !fewer.equals(this) && fewer.suits(settings) ? fewer : this;
    }

    /** Whether the settings make sense without the signals that are left out. */
    private boolean suits(Settings settings) {
        try {
            return leftOut.isEmpty() || plant(settings).library().size() > 0;
        } catch (BadInputException aTermNeedsOne) {
            return false;
        }
    }

    /**
     * The plant of these signals.
     *
     * @throws BadInputException if the settings do not fit them
     */
    public Plant plant(Settings settings) {
        Map<String, Integer> orders = new TreeMap<>(settings.orders());
        Map<String, Double> noise = new TreeMap<>(settings.tuning().noise());
        orders.keySet().removeAll(leftOut.keySet());
        noise.keySet().removeAll(leftOut.keySet());
        Settings own = new Settings(
                states,
                inputs,
                settings.inputShape(),
                settings.order(),
                orders,
                settings.terms(),
                settings.knowledge(),
                settings.method(),
                settings.solver(),
                settings.tuning().toBuilder().noise(noise).build(),
                settings.paper(),
                settings.alerting(),
                settings.chooseDynamics());
        return Plant.of(own, Stream.concat(states.stream(), inputs.stream()).toList());
    }

    /** The model to show when there are no states. */
    public Model tooWide(Settings settings) {
        return ModelAssembly.empty(
                settings,
                Status.UNINFORMATIVE,
                "Too many signals move together to find equations for them all. Name up to %d with --states, and what drives those with --inputs."
                        .formatted(Limits.STATES));
    }

    /** A model of these states, with notes on the signals that are left out. */
    public Model annotated(Model model) {
        Map<String, List<String>> byReason = new TreeMap<>();
        leftOut.forEach((name, reason) ->
                byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(name));
        List<Note> notes = new ArrayList<>(model.notes());
        byReason.forEach((reason, names) -> notes.add(new Note(
                Note.Kind.LEFT_OUT,
                (reason.equals(SET_POINT) ? "The equations leave out %s: %s." : "There is no equation for %s: %s.")
                        .formatted(AlertWording.list(names, 8), reason))));
        return leftOut.isEmpty() ? model : ModelAssembly.withNotes(model, model.status(), notes);
    }
}
