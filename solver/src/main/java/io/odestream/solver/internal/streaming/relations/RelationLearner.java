package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FEWEST_READINGS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.STALE;

import io.odestream.solver.settings.Alerting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Learns all the relations of an asset from one lesson. It serves once. */
final class RelationLearner {

    /** A signal is searched again at most so many times for want of others' present values. */
    private static final int MOST_BARRED = 2;

    private final Lesson lesson;
    private final RelationSet old;
    private final Alerting alerting;
    private final Map<Integer, Exemption> exempt = new TreeMap<>();
    private final IntPredicate drives;
    private final int[] followed;

    /** The columns that every search begins with; none until the first. */
    private final Set<Regressor> common = new HashSet<>();

    private final BitSet searched = new BitSet();

    /** By the memory of their load. */
    private final Map<Integer, LeastSquares> shared = new HashMap<>();

    /** Says what is done for the relation at a place among so many. */
    interface Plan {
        Plan SEARCH_ALL = (place, relations) -> Upkeep.SEARCH;

        Upkeep of(int place, int relations);
    }

    /**
     * @param old the relations so far, whose widths and tests of wear carry over
     * @param isCovered the signals that need no relation
     */
    RelationLearner(Lesson lesson, RelationSet old, Alerting alerting, IntPredicate isInput, IntPredicate isCovered) {
        this.lesson = lesson;
        this.old = old;
        this.alerting = alerting;
        BitSet outputs = ControllerOutputs.in(lesson, old);
        drives = isInput.or(outputs::get)
                .or(signal -> lesson.habits().get(signal).commanded());
        outputs.stream()
                .filter(isInput.or(isCovered).negate())
                .forEach(signal -> exempt.put(signal, Exemption.CONTROLLING));
        signals()
                .filter(isInput.negate())
                .forEach(signal -> exemption(signal, isCovered).ifPresent(reason -> exempt.put(signal, reason)));
        followed = signals()
                .filter(signal -> !isInput.test(signal) && !exempt.containsKey(signal))
                .toArray();
    }

    private IntStream signals() {
        return IntStream.range(0, lesson.habits().size());
    }

    private Optional<Exemption> exemption(int signal, IntPredicate isCovered) {
        Habit habit = lesson.habits().get(signal);
        if (isCovered.test(signal)) {
            return Optional.of(Exemption.COVERED);
        } else if (lesson.readings(signal).cardinality() < FEWEST_READINGS) {
            return Optional.of(Exemption.SPARSE);
        }
        return habit.commanded()
                ? Optional.of(habit.step() == 0 ? Exemption.CONSTANT : Exemption.COMMANDED)
                : Optional.empty();
    }

    /**
     * The relations.
     *
     * @param changed the signals whose old relations no longer hold
     * @param until the row from which the new watches take over
     */
    RelationSet learn(IntPredicate changed, Plan plan, int until) {
        Map<Integer, RelationFit> fits = new TreeMap<>();
        for (int place = 0; place < followed.length; place++) {
            fits.put(followed[place], fit(followed[place], plan.of(place, followed.length)));
        }
        for (int signal : followed) {
            fits.put(signal, withoutCircles(Objects.requireNonNull(fits.get(signal)), fits));
        }
        List<SignalWatch> watches = new ArrayList<>();
        fits.forEach((signal, fit) -> {
            SignalWatch before = old.watchOf(signal);
            SignalWatch unchanged = changed.test(signal) ? null : before;
            boolean untried = unchanged == null
                    || hasNewDrivers(fit.relation(), unchanged.fit().relation());
            watches.add(new SignalWatch(
                    fit, wear(unchanged, fit), before, untried, alerting.minChange(), lesson.history(), until));
        });
        List<LinearRelation> relations =
                fits.values().stream().map(RelationFit::relation).toList();
        List<InputRange> ranges = signals()
                .filter(signal -> drives.test(signal)
                        && followed.length > 0
                        && lesson.habits().get(signal).readings() > 0)
                .mapToObj(signal -> InputRange.of(lesson, signal, relations))
                .toList();
        return new RelationSet(watches, ranges, exempt);
    }

    /** Among many signals, a search finds some that match the slow part of the residuals by chance. Only new rows show that. */
    private static boolean hasNewDrivers(LinearRelation relation, LinearRelation before) {
        return !Arrays.stream(relation.drivers()).allMatch(before::hasDriver);
    }

    private RelationFit fit(int signal, Upkeep upkeep) {
        SignalWatch before = old.watchOf(signal);
        // After a change a signal has few rows of its own, and is learnt as at the start until they fill the history.
        if (before == null
                || upkeep == Upkeep.SEARCH
                || lesson.history().since(signal) > 0
                || !Arrays.stream(before.fit().relation().drivers()).allMatch(lesson::isUsable)) {
            return search(signal, other -> false);
        }
        LinearRelation last = before.fit().relation();
        if (upkeep == Upkeep.KEEP && !before.isUntried() && before.recentNoise() < STALE * last.noise()) {
            return before.fit();
        }
        RelationFit again = RelationFit.of(
                lesson,
                lesson.readings(signal),
                signal,
                new RegressorSearch.Choice(last.terms(), last.loadMemory(), 0),
                budget());
        return again.relation().noise()
                        < RelationThresholds.staleAmong(
                                        followed.length, lesson.readings(signal).cardinality())
                                * last.noise()
                ? again
                : search(signal, other -> false);
    }

    /** @param barred the signals whose present values may not be used */
    private RelationFit search(int signal, IntPredicate barred) {
        searched.set(signal);
        if (common.isEmpty()) {
            signals().forEach(other -> common.addAll(RegressorSearch.offer(other, drives.test(other))));
        }
        lesson.retain(common);
        BitSet places = lesson.readings(signal);
        // Signals that are read in the same rows share their columns' products, until too many columns are held.
        shared.values().removeIf(fit -> !fit.places().equals(places) || fit.size() > 2 * common.size() + 256);
        IntFunction<LeastSquares> fits =
                memory -> shared.computeIfAbsent(memory, key -> new LeastSquares(lesson, places, memory));
        return RelationFit.of(
                lesson, places, signal, RegressorSearch.choose(lesson, fits, signal, drives, barred), budget());
    }

    /**
     * Two signals that are each explained by the other's present value have one law between them, and a change that moves
     * both would break neither relation. So the one that fits the law worse does without the other's present value.
     */
    private RelationFit withoutCircles(RelationFit first, Map<Integer, RelationFit> fits) {
        int signal = first.relation().signal();
        Set<Integer> barred = new HashSet<>();
        RelationFit fit = first;
        for (int round = 0; round < MOST_BARRED; round++) {
            LinearRelation own = fit.relation();
            int[] circles = Arrays.stream(own.drivers())
                    .filter(driver -> searched.get(signal) || searched.get(driver))
                    .filter(driver -> fits.containsKey(driver)
                            && yields(own, fits.get(driver).relation()))
                    .toArray();
            if (circles.length == 0) {
                break;
            }
            Arrays.stream(circles).forEach(barred::add);
            fit = search(signal, barred::contains);
        }
        return fit;
    }

    /** Whether two relations are one law, which the second holds more simply or, failing that, more closely. */
    private static boolean yields(LinearRelation own, LinearRelation other) {
        double effect = Math.abs(other.effectAtOnce(own.signal()));
        double inverse = Math.abs(own.effectAtOnce(other.signal()));
        if (effect == 0 || inverse == 0) {
            return false;
        }
        int simpler = Integer.compare(own.terms().size(), other.terms().size());
        // The two noises are compared in one unit. Of two equals, the first to be asked yields.
        double ratio = other.slowNoise() / own.slowNoise() * Math.sqrt(inverse / effect);
        return simpler != 0 ? simpler > 0 : ratio < 1 + 1e-6;
    }

    private double budget() {
        return RelationThresholds.budget(alerting, followed.length);
    }

    private @Nullable WearTest wear(@Nullable SignalWatch before, RelationFit fit) {
        WearTest kept = before == null ? null : before.wear();
        return kept != null && Arrays.stream(kept.baseline().drivers()).noneMatch(lesson::isLost)
                ? kept
                : WearTest.of(fit.relation(), lesson.history());
    }
}
