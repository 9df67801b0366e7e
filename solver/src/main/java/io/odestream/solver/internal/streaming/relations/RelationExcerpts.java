package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.results.reporting.ExcerptAssembly;
import io.odestream.solver.model.Excerpt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Shows signals against their relations around an onset, with the drivers that move them most. */
final class RelationExcerpts {
    private final RowHistory history;
    private final List<String> names;

    private final int from;
    private final List<Excerpt> excerpts = new ArrayList<>();

    /** For each driver, the largest variance that it gives a signal shown, in units of that signal's noise. */
    private final Map<Integer, Double> weights = new TreeMap<>();

    private RelationExcerpts(RowHistory history, List<String> names, int onset) {
        this.history = history;
        this.names = names;

        from = Math.max(0, onset - Math.max(RelationWatch.HORIZON, (history.size() - onset) / 2));
    }

    /** Each reading is predicted from those before it until the onset. From there the relation runs freely, with its load held. */
    static List<Excerpt> ofChange(RowHistory history, List<String> names, List<LinearRelation> relations, int onset) {
        RelationExcerpts all = new RelationExcerpts(history, names, onset);
        for (LinearRelation relation :
                relations.stream().limit(ExcerptAssembly.SIGNALS).toList()) {
            ResidualSeries whole = ResidualSeries.of(relation, history, all.from);
            double[] distance = whole.innovations().clone();
            double[] since = relation.departureOf(
                    ResidualSeries.of(relation, history, onset).errors());
            System.arraycopy(since, 0, distance, onset - all.from, since.length);
            all.add(whole, distance);
        }
        return all.withDrivers();
    }

    /** The relations that hold again run freely throughout, with their loads as they were before the change. */
    static List<Excerpt> ofReturn(RowHistory history, List<String> names, List<FormerRelation> formers, int onset) {
        RelationExcerpts all = new RelationExcerpts(history, names, onset);
        for (FormerRelation former :
                formers.stream().limit(ExcerptAssembly.SIGNALS).toList()) {
            LinearRelation relation = former.fit().relation();
            int start = Math.max(0, all.from - RelationWatch.HORIZON);
            double shift = new RelationFilter(relation, 0, history, start).load() - former.load();
            double[] distance = relation.departureOf(
                    Arrays.stream(ResidualSeries.of(relation, history, start).errors())
                            .map(error -> error + shift)
                            .toArray());
            all.add(
                    ResidualSeries.of(relation, history, all.from),
                    Arrays.copyOfRange(distance, all.from - start, distance.length));
        }
        return all.withDrivers();
    }

    private void add(ResidualSeries residuals, double[] distance) {
        LinearRelation relation = residuals.relation();
        Series readings = history.readings(relation.signal(), from);
        double[] expected = new double[readings.size()];
        Arrays.fill(expected, Double.NaN);
        for (int place : residuals.judged()) {
            expected[readings.firstFrom(history.time(from + place))] = residuals.readings()[place] - distance[place];
        }
        excerpts.add(ExcerptAssembly.of(names.get(relation.signal()), readings, expected));
        for (int driver = 0; driver < residuals.parts().length; driver++) {
            weights.merge(
                    relation.drivers()[driver],
                    Statistics.variance(residuals.parts()[driver]) / Math.pow(relation.noise(), 2),
                    Math::max);
        }
    }

    private List<Excerpt> withDrivers() {
        Stream<Excerpt> drivers = weights.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .filter(driver ->
                        excerpts.stream().noneMatch(shown -> shown.signal().equals(names.get(driver))))
                .limit(ExcerptAssembly.SIGNALS)
                .map(driver -> ExcerptAssembly.of(names.get(driver), true, history.readings(driver, from)));
        return Stream.concat(excerpts.stream(), drivers).toList();
    }
}
