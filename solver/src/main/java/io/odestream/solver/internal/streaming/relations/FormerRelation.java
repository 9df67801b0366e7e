package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.AS_EVER;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.AS_WELL;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.CLEARLY;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.FEWEST_READINGS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.GONE;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.LIKE_SPREAD;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.MISDATED;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.storage.codec.ModelCodec;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredDisplacement;
import io.odestream.solver.internal.storage.stored.StoredWatch.StoredFormerRelation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A signal's relation as it was before a change. A load takes up any offset, so it is kept with where its load stood.
 *
 * @param width of its limits
 * @param lowestLoad with {@code highestLoad}, the range of the load while the plant was healthy
 * @param changedLoad where the change took it
 * @param offset the error of the signal's own sensor that would best have explained the change
 * @param course the first errors of a change that took hold gradually; otherwise none
 */
record FormerRelation(
        RelationFit fit,
        double width,
        double load,
        double lowestLoad,
        double highestLoad,
        double changedLoad,
        double offset,
        double[] course,
        List<Displacement> displaced) {

    /** Of a relation that has been off since a row. */
    static FormerRelation of(RelationFit fit, double width, RowHistory history, int onset) {
        RelationFilter healthy = new RelationFilter(fit.relation(), 0, history, onset);
        ResidualSeries since = ResidualSeries.of(fit.relation(), history, onset);
        double[] course = Arrays.copyOf(since.errors(), Math.min(since.errors().length, RelationWatch.HORIZON));
        double[] known = Arrays.stream(course).filter(Double::isFinite).toArray();
        double shift = Statistics.mean(known);
        boolean gradual = Statistics.variance(known) < shift * shift
                && known.length > MISDATED
                && known[MISDATED] / shift < 1 - GONE;
        return new FormerRelation(
                fit,
                width,
                healthy.load(),
                healthy.lowestLoad(),
                healthy.highestLoad(),
                new RelationFilter(fit.relation(), 0, history, history.size()).load(),
                SignatureFit.ofOffset(since).sizes()[0],
                gradual ? course : new double[0],
                Displacement.of(fit.relation(), history, onset));
    }

    /** Of the relation that wear was measured against. Its load was about zero then, and the test of wear leaves it free. */
    static FormerRelation beforeWear(RelationFit fit, double width) {
        return new FormerRelation(
                fit, width, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0, new double[0], List.of());
    }

    int signal() {
        return fit.relation().signal();
    }

    /**
     * How the relation does on the rows since an onset.
     *
     * @param holds whether its chart stays within its limits
     * @param gain the deviance by which it then does better than the present relation; 0 unless it clearly does
     */
    record Retrial(boolean holds, double gain) {}

    /**
     * Tries three ways of having gone back: with the load as it has been, with the load back where it stood, and by the end of
     * the sensor's offset.
     *
     * @param skipped the first rows, in which the return may still be taking hold
     * @param offsets of this change and of the signal's later ones together
     */
    Retrial trial(
            LinearRelation present, RowHistory history, int onset, int skipped, double minChange, double offsets) {
        LinearRelation relation = fit.relation();
        ResidualSeries own = ResidualSeries.of(relation, history, onset);
        double[] rival = ResidualSeries.of(present, history, onset).innovations();
        int[] places = Arrays.stream(own.judged())
                .filter(place -> place >= skipped && !Double.isNaN(rival[place]))
                .toArray();
        if (places.length == 0 || !hasItsGains(own, places, minChange)) {
            return new Retrial(false, 0);
        }
        RelationFilter filter = new RelationFilter(relation, minChange, history, onset);
        double followed = filter.load();
        double margin = highestLoad - lowestLoad;
        boolean usualLoad = isUsual(followed);
        if (usualLoad && !areDriversBack(history, onset)) {
            // The relation holds with the fault as well as without it.
            return new Retrial(false, 0);
        }
        double[] drives = new double[rival.length];
        double[] allowances = new double[rival.length];
        for (int place = 0; place < rival.length; place++) {
            filter.step(history, onset + place);
            drives[place] = filter.drive();
            allowances[place] = filter.allowance(drives[place]);
        }
        double reach = GONE * Math.abs(followed - load);
        double level = followed
                + Arrays.stream(places)
                        .mapToDouble(place -> own.errors()[place])
                        .average()
                        .orElse(0);
        double back = Math.max(
                Math.max(load - reach, lowestLoad - margin),
                Math.min(level, Math.min(load + reach, highestLoad + margin)));
        double[] ended = own.ofOffset(offsets);
        List<IntToDoubleFunction> ways = new ArrayList<>(List.of(place -> own.errors()[place] + followed - back));
        if (usualLoad) {
            ways.add(place -> own.errors()[place]);
        }
        ways.add(place -> own.errors()[place] + ended[place]);
        double unmoved = deviance(innovations(places, place -> own.errors()[place]), relation);
        double toBeat = deviance(
                Arrays.stream(places).mapToDouble(place -> rival[place]).toArray(), present);
        if (!isUsual(changedLoad)) {
            // The present relation may have taken the step back into its own load, as it does after a pause.
            toBeat = Math.max(
                    toBeat,
                    deviance(innovations(places, place -> own.errors()[place] + followed - changedLoad), relation));
        }
        Retrial best = new Retrial(false, 0);
        for (IntToDoubleFunction way : ways) {
            double[] innovations = innovations(places, way);
            if (isWithinLimits(innovations, places, drives, allowances, minChange)) {
                double deviance = deviance(innovations, relation);
                // Two fits of one plant differ a little in every row, which only a step in the load rules out as the
                // cause.
                double least =
                        unmoved - deviance > CLEARLY ? CLEARLY : Math.max(CLEARLY, places.length * Math.log(AS_WELL));
                best = new Retrial(true, Math.max(best.gain, toBeat - deviance > least ? toBeat - deviance : 0));
            }
        }
        return best;
    }

    /**
     * Whether the rows since an onset retrace a gradual change in the opposite direction, at about its size. A relation that holds a
     * lag in its load shows a return only as slowly as it showed the change.
     */
    boolean isRetraced(RowHistory history, int onset) {
        if (history.size() - onset + MISDATED > course.length) {
            return false;
        }
        ResidualSeries own = ResidualSeries.of(fit.relation(), history, onset);
        return IntStream.rangeClosed(-MISDATED, MISDATED).anyMatch(shift -> {
            IntToDoubleFunction then = place -> place + shift < 0 ? 0 : course[place + shift];
            int[] places = Arrays.stream(own.judged())
                    .filter(place -> Double.isFinite(then.applyAsDouble(place)))
                    .toArray();
            double[] now = innovations(places, place -> own.errors()[place]);
            double[] mirror = innovations(places, place -> -then.applyAsDouble(place));
            double size = Cholesky.dot(now, mirror) / Cholesky.dot(mirror, mirror);
            // Both stretches have their noise.
            double[] left = new double[places.length];
            Arrays.setAll(left, i -> (now[i] - size * mirror[i]) / Math.hypot(1, size));
            double[] none = new double[own.errors().length];
            return size > 1 / AS_WELL && size < 1 + GONE && isWithinLimits(left, places, none, none, 0);
        });
    }

    /** Whether the drivers have moved since a row about as they used to. At rest, any gain explains the readings. */
    boolean isExercised(RowHistory history, int from) {
        ResidualSeries own = ResidualSeries.of(fit.relation(), history, from);
        return Arrays.stream(fit.relation().drivers())
                        .allMatch(driver -> LIKE_SPREAD
                                        * Math.sqrt(Statistics.variance(
                                                history.readings(driver, from).values()))
                                > fit.relation().habit(driver).spread())
                && own.judged().length >= FEWEST_READINGS;
    }

    /** Whether each driver stands where it used to since an onset. A controller can hide a fault by moving one. */
    boolean hasUsualDrivers(RowHistory history, int onset) {
        return areDriversBack(history, onset)
                && Arrays.stream(fit.relation().drivers()).allMatch(driver -> isUsual(driver, history, onset));
    }

    /** Whether no driver's effect is clearly off by more than {@code minChange}, which the chart would take longer to show. */
    private boolean hasItsGains(ResidualSeries own, int[] places, double minChange) {
        if (places.length < Tap.LONGEST_DELAY) {
            return true;
        }
        SignatureFit gains = SignatureFit.ofGains(own, Arrays.copyOfRange(places, places.length / 4, places.length));
        return IntStream.range(0, own.parts().length)
                .allMatch(driver ->
                        Math.abs(gains.sizes()[driver]) < minChange + Math.sqrt(CLEARLY) * gains.errors()[driver]);
    }

    private boolean isUsual(double level) {
        return Math.max(lowestLoad - level, level - highestLoad) <= highestLoad - lowestLoad;
    }

    private boolean isUsual(int driver, RowHistory history, int onset) {
        Habit habit = fit.relation().habit(driver);
        return Math.abs(Displacement.level(history, driver, onset) - habit.mean()) < AS_EVER * habit.spread();
    }

    private boolean areDriversBack(RowHistory history, int onset) {
        return displaced.stream().allMatch(it -> it.isUndone(history, onset) && isUsual(it.driver(), history, onset));
    }

    /** Whether its taps are still filling after a pause, so that it can say nothing yet of the rows since an onset. */
    boolean isSettling(RowHistory history, int onset) {
        return history.isPausedSince(history.size() - RelationWatch.HORIZON)
                && ResidualSeries.of(fit.relation(), history, onset).judged().length == 0;
    }

    private double[] innovations(int[] places, IntToDoubleFunction errors) {
        LoadFilter wander = LoadFilter.atRest(fit.relation().loadMemory(), 1);
        return Arrays.stream(places)
                .mapToDouble(place -> wander.apply(errors.applyAsDouble(place)))
                .toArray();
    }

    private boolean isWithinLimits(
            double[] innovations, int[] places, double[] drives, double[] allowances, double minChange) {
        ResidualChart chart = new ResidualChart(fit.relation(), minChange);
        for (int i = 0; i < places.length; i++) {
            chart.add(innovations[i], drives[places[i]], allowances[places[i]]);
            if (chart.score(fit.limits()) >= width) {
                return false;
            }
        }
        return true;
    }

    private static double deviance(double[] innovations, LinearRelation relation) {
        return innovations.length
                * (Math.pow(Statistics.rootMeanSquare(innovations) / relation.noise(), 2)
                        + 2 * Math.log(relation.noise()));
    }

    StoredFormerRelation stored() {
        return new StoredFormerRelation(
                RelationCodec.store(fit.relation()),
                new ResidualChart(fit.relation(), 0).stored(fit.limits()),
                width,
                load,
                lowestLoad,
                highestLoad,
                changedLoad,
                offset,
                course,
                ModelCodec.map(displaced, it -> new StoredDisplacement(it.driver(), it.from(), it.to())));
    }

    static FormerRelation of(StoredFormerRelation it) {
        return new FormerRelation(
                new RelationFit(RelationCodec.load(it.relation()), ControlLimits.of(it.chart())),
                it.width(),
                it.load(),
                it.lowestLoad(),
                it.highestLoad(),
                it.changedLoad(),
                it.offset(),
                it.course(),
                ModelCodec.map(it.displaced(), one -> new Displacement(one.driver(), one.from(), one.to())));
    }
}
