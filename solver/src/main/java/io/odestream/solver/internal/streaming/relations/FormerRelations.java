package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.results.baselines.BaselineHistory;
import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredFormerRelations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The relations that confirmed changes have broken, and the test of whether they hold again. */
final class FormerRelations {
    /** The first rows of a return that may be left out: none, those of a short lag, and those of the longest. */
    private static final int[] SKIPPED = {0, 16, Tap.LONGEST_DELAY};

    private final BaselineHistory<List<FormerRelation>> baselines = new BaselineHistory<>();
    private final RowHistory history;
    private final List<String> names;
    private final double minChange;

    /** @param names of the signals by their numbers, which may grow */
    FormerRelations(RowHistory history, List<String> names, double minChange, List<StoredFormerRelations> stored) {
        this.history = history;
        this.names = names;
        this.minChange = minChange;
        stored.forEach(it -> remember(ModelCodec.map(it.relations(), FormerRelation::of), it.leftAt()));
    }

    List<StoredFormerRelations> stored() {
        return ModelCodec.map(
                baselines.oldestFirst(),
                it -> new StoredFormerRelations(ModelCodec.map(it.model(), FormerRelation::stored), it.leftAt()));
    }

    /** Keeps the relations that have been off since a row. */
    void remember(List<SignalWatch> broken, int onset, double now) {
        remember(ModelCodec.map(broken, it -> FormerRelation.of(it.fit(), it.widening(), history, onset)), now);
    }

    void remember(List<FormerRelation> relations, double now) {
        baselines.add(new FormerBaseline<>(relations, ModelCodec.map(relations, it -> names.get(it.signal())), now));
    }

    void forget(Predicate<FormerBaseline<?>> which) {
        baselines.forget(which);
    }

    /** The watch of the worst signal of each change, the newest first, if the rows from one on can show a return. */
    List<SignalWatch> leaders(RelationSet relations, int from) {
        return baselines.newestFirst().stream()
                .filter(it -> from >= history.since(it.model().get(0).signal())
                        && it.model().get(0).isExercised(history, from))
                .flatMap(it ->
                        Stream.ofNullable(relations.watchOf(it.model().get(0).signal())))
                .distinct()
                .toList();
    }

    /** Whether a former relation of a signal explains its rows since an onset, or the latest may yet do so. */
    boolean explain(SignalWatch watch, int onset) {
        return best(watch.fit().relation(), onset, 0) != null
                || baselines.newestFirst().stream()
                        .flatMap(it -> it.model().stream())
                        .filter(it -> it.signal() == watch.signal())
                        .limit(1)
                        .anyMatch(it -> it.isRetraced(history, onset) || it.isSettling(history, onset));
    }

    /**
     * Some signals' return to former relations.
     *
     * @param relations those that hold again
     */
    record Return(List<FormerRelation> relations, Recovery recovery) {}

    /**
     * The return that explains all the broken signals since an onset, or null. The baselines that it undoes are forgotten.
     *
     * @param broken the worst first
     * @param rival for a watch, the relation that a former one must beat
     * @param least the deviance by which it must, where no alarm has shown a change
     */
    @Nullable
    Return undo(
            RelationSet relations,
            List<SignalWatch> broken,
            int onset,
            Function<SignalWatch, LinearRelation> rival,
            double least) {
        Map<Integer, FormerRelation> holding = new LinkedHashMap<>();
        List<FormerBaseline<List<FormerRelation>>> matches = new ArrayList<>();
        for (SignalWatch watch : broken) {
            FormerBaseline<List<FormerRelation>> match =
                    holding.containsKey(watch.signal()) ? null : best(rival.apply(watch), onset, least);
            if (match != null
                    && match.model().stream()
                            .filter(it -> it.signal() == watch.signal())
                            .allMatch(it -> it.hasUsualDrivers(history, onset))
                    && match.model().stream()
                            .allMatch(it -> holding.containsKey(it.signal()) || holds(match, it, relations, onset))) {
                matches.add(match);
                match.model().forEach(it -> holding.putIfAbsent(it.signal(), it));
            } else if (matches.isEmpty()) {
                return null;
            }
        }
        if (!broken.stream()
                .allMatch(watch -> holding.containsKey(watch.signal())
                        || Departure.of(
                                        watch.fit().limits(),
                                        Residuals.of(watch.fit().relation(), history, onset))
                                .receded())) {
            return null;
        }
        matches.forEach(baselines::returnTo);
        return new Return(
                List.copyOf(holding.values()),
                new Recovery(
                        history.time(onset),
                        holding.keySet().stream().map(names::get).toList(),
                        matches.stream()
                                .mapToDouble(FormerBaseline::leftAt)
                                .min()
                                .orElseThrow(),
                        List.of(),
                        List.of()));
    }

    private boolean holds(FormerBaseline<?> baseline, FormerRelation former, RelationSet relations, int onset) {
        SignalWatch watch = relations.watchOf(former.signal());
        return watch == null
                || skips(onset)
                        .anyMatch(skipped -> trial(baseline, former, watch.fit().relation(), onset, skipped)
                                .holds());
    }

    /** The baseline whose relation is clearly better than the present one and than each later one. */
    private @Nullable FormerBaseline<List<FormerRelation>> best(LinearRelation rival, int onset, double least) {
        for (int skipped : skips(onset).toArray()) {
            FormerBaseline<List<FormerRelation>> best = null;
            double toBeat = least;
            for (FormerBaseline<List<FormerRelation>> baseline : baselines.newestFirst()) {
                double gain = baseline.model().stream()
                        .filter(it -> it.signal() == rival.signal())
                        .mapToDouble(
                                it -> trial(baseline, it, rival, onset, skipped).gain())
                        .sum();
                if (gain > toBeat) {
                    best = baseline;
                    toBeat = gain + FormerRelation.CLEARLY;
                }
            }
            if (best != null) {
                return best;
            }
        }
        return null;
    }

    private IntStream skips(int onset) {
        return Arrays.stream(SKIPPED).filter(skipped -> 2 * skipped <= history.size() - onset);
    }

    private FormerRelation.Trial trial(
            FormerBaseline<?> baseline, FormerRelation former, LinearRelation rival, int onset, int skipped) {
        double offsets = baselines.oldestFirst().stream()
                .filter(other -> other.leftAt() >= baseline.leftAt())
                .flatMap(other -> other.model().stream())
                .filter(it -> it.signal() == former.signal())
                .mapToDouble(FormerRelation::offset)
                .sum();
        return former.trial(rival, history, onset, skipped, minChange, offsets);
    }
}
