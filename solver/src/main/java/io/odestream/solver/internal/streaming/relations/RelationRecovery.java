package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.CLEARLY;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.EXPLAINED;

import io.odestream.solver.internal.results.baselines.BaselineHistory;
import io.odestream.solver.internal.results.baselines.FormerBaseline;
import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredFormerRelations;
import io.odestream.solver.model.Alert;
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
final class RelationRecovery {
    /** The first rows of a return that may be left out: none, those of a short lag, and those of the longest. */
    private static final int[] SKIPPED = {0, 16, Tap.LONGEST_DELAY};

    private final BaselineHistory<List<FormerRelation>> baselines = new BaselineHistory<>();
    private final RelationBank bank;
    private final RowHistory history;
    private final List<String> names;
    private final double minChange;

    RelationRecovery(RelationBank bank, double minChange, List<StoredFormerRelations> stored) {
        this.bank = bank;
        this.minChange = minChange;
        history = bank.history();
        names = bank.names();
        stored.forEach(it -> remember(ModelCodec.map(it.relations(), FormerRelation::of), it.leftAt()));
    }

    List<StoredFormerRelations> stored() {
        return ModelCodec.map(
                baselines.oldestFirst(),
                it -> new StoredFormerRelations(ModelCodec.map(it.model(), FormerRelation::stored), it.leftAt()));
    }

    /** Keeps the relations that have been uneasy since a row. */
    void rememberUneasy(int onset, double now) {
        remember(bank.relations().uneasy(), onset, now);
    }

    /** Keeps those of a change that they have not seen themselves, unless they have been learnt anew since. */
    void rememberBefore(Alert change) {
        int onset = history.firstFrom(change.onset());
        List<SignalWatch> changed = bank.relations().watches().stream()
                .filter(it -> change.signals().contains(bank.nameOf(it)) && history.since(it.signal()) < onset)
                .toList();
        if (!changed.isEmpty()) {
            remember(changed, onset, change.time());
        }
    }

    private void remember(List<SignalWatch> broken, int onset, double now) {
        remember(ModelCodec.map(broken, it -> FormerRelation.of(it.fit(), it.widening(), history, onset)), now);
    }

    void remember(List<FormerRelation> relations, double now) {
        baselines.add(new FormerBaseline<>(relations, ModelCodec.map(relations, it -> names.get(it.signal())), now));
    }

    void forget(Predicate<FormerBaseline<?>> which) {
        baselines.forget(which);
    }

    /** The return that explains the broken relations since an onset, or null. */
    @Nullable
    Return ofBreak(int onset) {
        return undo(bank.relations().broken(), onset, watch -> watch.fit().relation(), 0);
    }

    /** The return that explains what looks like wear, or null. */
    @Nullable
    Return ofWear(WornRelation worn, int onset) {
        return undo(List.of(worn.watch()), onset, watch -> worn.baseline(), 0);
    }

    /** The return of a signal that has become steadier again since a row, which breaks no relation; or null. */
    @Nullable
    Return ofSteadiness(int onset) {
        double least = (history.size() - onset) * Math.log(EXPLAINED);
        for (SignalWatch leader : leaders(bank.relations(), onset)) {
            Return back = undo(List.of(leader), onset, watch -> watch.fit().relation(), least);
            if (back != null) {
                return back;
            }
        }
        return null;
    }

    /** The watch of the worst signal of each change, the newest first, if the rows from one on can show a return. */
    private List<SignalWatch> leaders(RelationSet relations, int from) {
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
     * @param changed those whose present relations end at the onset
     */
    record Return(List<SignalWatch> changed, int onset, RelationNews news) {}

    /**
     * The return that explains all the broken signals since an onset, or null. The baselines that it undoes are forgotten.
     *
     * @param broken the worst first
     * @param rival for a watch, the relation that a former one must beat
     * @param least the deviance by which it must, where no alarm has shown a change
     */
    private @Nullable Return undo(
            List<SignalWatch> broken, int onset, Function<SignalWatch, LinearRelation> rival, double least) {
        RelationSet relations = bank.relations();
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
                                        ResidualSeries.of(watch.fit().relation(), history, onset))
                                .receded())) {
            return null;
        }
        matches.forEach(baselines::returnTo);
        return returnTo(
                List.copyOf(holding.values()),
                broken,
                onset,
                matches.stream().mapToDouble(FormerBaseline::leftAt).min().orElseThrow());
    }

    private Return returnTo(List<FormerRelation> holding, List<SignalWatch> broken, int onset, double leftAt) {
        Recovery recovery = new Recovery(
                history.time(onset),
                ModelCodec.map(holding, it -> names.get(it.signal())),
                leftAt,
                List.of(),
                List.of());
        Stream<SignalWatch> returned = holding.stream()
                .flatMap(it -> Stream.ofNullable(bank.relations().watchOf(it.signal())));
        return new Return(
                Stream.concat(broken.stream(), returned).toList(),
                onset,
                new RelationNews(List.of(), recovery, RelationExcerpts.ofReturn(history, names, holding, onset), true));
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
                    toBeat = gain + CLEARLY;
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

    private FormerRelation.Retrial trial(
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
