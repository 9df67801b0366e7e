package io.odestream.solver.internal.streaming.preview;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.estimation.horizon.HorizonSolver;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.streaming.relations.RelationWatch;
import io.odestream.solver.internal.streaming.relations.TrialLesson;
import io.odestream.solver.internal.streaming.supervision.AssetMonitor;
import io.odestream.solver.internal.streaming.supervision.BlankState;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an identifier would have made of a recording by its end.
 *
 * @param unwatched the reason for each signal that is, inputs aside
 * @param related the signals that have relations
 * @param sought those that equations are searched for
 * @param byEquations those whose equations are known to have converged
 */
record Outlook(
        Map<String, String> unwatched,
        Map<String, List<String>> drivers,
        Set<String> related,
        Set<String> sought,
        Set<String> byEquations) {

    /** From a lesson on the newest passage. Drivers that rest there show in the passage in which most inputs move. */
    static Outlook learnt(Settings settings, List<Passage> passages, List<String> signals) {
        Passage newest = passages.get(passages.size() - 1);
        TrialLesson.Learnt learnt = newest.lesson().learn(settings.alerting());
        Map<String, String> unwatched = new TreeMap<>(learnt.unwatched());
        signals.stream()
                .filter(signal -> !newest.lesson().has(signal))
                .forEach(signal -> unwatched.put(signal, "It has had no reading of late."));

        List<Relation> relations = new ArrayList<>(learnt.relations());
        ToLongFunction<Passage> moving = passage -> settings.inputs().stream()
                .filter(input -> moves(passage.series(input)))
                .count();
        passages.stream()
                .max(Comparator.comparingLong(moving))
                .filter(busiest -> moving.applyAsLong(busiest) > moving.applyAsLong(newest)
                        && busiest.lesson().isEnough())
                .ifPresent(busiest -> relations.addAll(
                        busiest.lesson().learn(settings.alerting()).relations()));

        Map<String, List<Series>> readings = new TreeMap<>();
        signals.stream()
                .filter(signal -> settings.states().isEmpty()
                        ? !settings.inputs().contains(signal)
                        : settings.states().contains(signal))
                .forEach(signal -> readings.put(signal, List.of(passages.get(0).series(signal))));
        return new Outlook(
                unwatched,
                drivers(driversIn(relations)),
                learnt.relations().stream().map(Relation::signal).collect(Collectors.toSet()),
                Set.copyOf(Roster.of(settings, readings, learnt::relations)
                        .forAStream(settings)
                        .states()),
                Set.of());
    }

    /** From the last model of a run over the whole of it. Until its equations converge, a lesson hints at the drivers. */
    static Outlook followed(
            Settings settings,
            Iterable<Sample> recording,
            Function<Plant, HorizonSolver> solvers,
            List<String> signals,
            TrialLesson lesson) {
        AssetMonitor monitor = new AssetMonitor(settings, solvers, BlankState.unseen());
        ModelUpdate last = null;
        for (Sample sample : recording) {
            for (Event event : monitor.accept(sample)) {
                last = event instanceof ModelUpdate update ? update : last;
            }
        }
        Coverage coverage = last == null ? Coverage.NONE : last.coverage();
        Map<String, String> unwatched = new TreeMap<>();
        signals.stream()
                .filter(signal -> !coverage.watched().contains(signal))
                .forEach(signal -> unwatched.put(signal, RelationWatch.TOO_EARLY));
        coverage.unwatched().forEach(one -> unwatched.put(one.signal(), one.reason()));
        Set<String> related =
                coverage.relations().stream().map(Relation::signal).collect(Collectors.toSet());
        return new Outlook(
                unwatched,
                drivers(
                        last != null && last.model().status() == Status.CONVERGED
                                ? driversIn(last.model())
                                : driversIn(
                                        lesson.isTelling()
                                                ? lesson.learn(settings.alerting())
                                                        .relations()
                                                : List.of())),
                related,
                Set.copyOf(monitor.stored().equations().states()),
                coverage.watched().stream()
                        .filter(signal -> !related.contains(signal))
                        .collect(Collectors.toSet()));
    }

    private static boolean moves(Series series) {
        return Arrays.stream(series.values()).anyMatch(value -> value != series.values()[0]);
    }

    private static Stream<Map.Entry<String, List<String>>> driversIn(List<Relation> relations) {
        return relations.stream().map(relation -> Map.entry(relation.signal(), relation.drivers()));
    }

    private static Stream<Map.Entry<String, List<String>>> driversIn(Model model) {
        Library library = Library.of(model);
        Variables variables = library.variables();
        return library.candidates().stream()
                .map(term -> Map.entry(
                        variables.states().get(term.equation()),
                        variablesIn(term.formula())
                                .map(variables.names()::get)
                                .filter(name -> variables.states().contains(name)
                                        || variables.inputs().contains(name))
                                .toList()));
    }

    private static Stream<Integer> variablesIn(Expr formula) {
        return formula instanceof Expr.Variable variable
                ? Stream.of(variable.index())
                : formula.parts().stream().flatMap(Outlook::variablesIn);
    }

    private static Map<String, List<String>> drivers(Stream<Map.Entry<String, List<String>>> found) {
        Map<String, List<String>> drivers = new TreeMap<>();
        found.forEach(entry -> drivers.put(
                entry.getKey(),
                Stream.concat(drivers.getOrDefault(entry.getKey(), List.of()).stream(), entry.getValue().stream())
                        .filter(driver -> !driver.equals(entry.getKey()))
                        .distinct()
                        .sorted()
                        .toList()));
        return drivers;
    }

    /** Whether a signal drives others, and none drives it. */
    boolean isSource(String signal) {
        return drivers.getOrDefault(signal, List.of()).isEmpty()
                && drivers.values().stream().anyMatch(others -> others.contains(signal));
    }
}
