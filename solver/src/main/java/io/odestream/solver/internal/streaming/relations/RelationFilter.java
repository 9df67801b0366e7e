package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.ALLOWED_ERRORS;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.AS_EVER;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.CURVED;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import java.util.Arrays;
import java.util.List;

/** Works out a relation's residual row by row, and how large it may be for reasons that are no change of the plant. */
final class RelationFilter {

    /** The load's range is noted once in so many readings, and not until its average has twice as many. */
    private static final int LOAD_NOTED = 16;

    /** The memory of the residuals' mean square, in readings. */
    private static final int RECENT = 512;

    private final LinearRelation relation;

    private final Habit habit;
    private final double tolerance;
    private final TapFilter[] filters;
    private final double[] means;

    /** Each filter's value less its mean, and then 1. */
    private final double[] factors;

    /** For each column, the places of its factors among the filters; a linear one has the last place for its second. */
    private final int[] firsts;

    private final int[] seconds;

    /** For each column, the signal of its first factor. */
    private final int[] sources;

    /** The constant, the columns and the signal; then the same with the load taken out. */
    private final double[] row;

    private final double[] unloaded;
    private final LoadFilter load;
    private double residual;
    private double meanSquare;
    private double doubt;
    private int skipped;
    private int judged;
    private boolean paused;

    /** Whether the row is the first that is judged after a pause. */
    private boolean resumed;

    /** The readings since the load was last forgotten, and the range that it has had under this relation. */
    private int averaged;

    private double lowestLoad = Double.POSITIVE_INFINITY;
    private double highestLoad = Double.NEGATIVE_INFINITY;

    /** A filter that has followed a history up to a row. */
    RelationFilter(LinearRelation relation, double minChange, RowHistory history, int until) {
        this(relation, minChange, history, 0, until);
    }

    /** One that has followed it only from a row on. */
    RelationFilter(LinearRelation relation, double minChange, RowHistory history, int from, int until) {
        this.relation = relation;
        tolerance = minChange;
        meanSquare = relation.noise() * relation.noise();
        habit = relation.habit(relation.signal());
        List<Tap> taps = relation.columns().stream()
                .flatMap(column -> column.taps().stream())
                .distinct()
                .toList();
        filters = taps.stream()
                .map(tap -> new TapFilter(tap, relation.habit(tap.signal())))
                .toArray(TapFilter[]::new);
        means = taps.stream()
                .mapToDouble(tap -> relation.habit(tap.signal()).mean())
                .toArray();
        firsts = relation.columns().stream()
                .mapToInt(column -> taps.indexOf(column.tap()))
                .toArray();
        seconds = relation.columns().stream()
                .mapToInt(column -> column.isLinear() ? taps.size() : taps.indexOf(column.times()))
                .toArray();
        sources = relation.columns().stream().mapToInt(Regressor::signal).toArray();
        factors = new double[taps.size() + 1];
        factors[taps.size()] = 1;
        row = new double[firsts.length + 2];
        row[0] = 1;
        unloaded = new double[row.length];
        load = new LoadFilter(relation.loadMemory(), row.length);
        judged = from;
        for (int past = from; past < until; past++) {
            step(history, past);
        }
    }

    /** Takes the next row, and says whether it can be judged: the signal was read in it, and so were its drivers, near enough. */
    boolean step(RowHistory history, int at) {
        boolean doubtful = false;
        for (int place = 0; place < filters.length; place++) {
            TapFilter filter = filters[place];
            filter.step(history, at);
            factors[place] = filter.value() - means[place];
            doubtful |= filter.doubt() != 0;
        }
        boolean upset = history.isUpset(at);
        boolean changed = at == history.since(relation.signal());
        if (changed || upset) {
            load.restart();
            averaged = 0;
        }
        if (changed) {
            lowestLoad = Double.POSITIVE_INFINITY;
            highestLoad = Double.NEGATIVE_INFINITY;
        }
        skipped = Math.min(skipped + 1, RowHistory.OLDEST);
        if (history.age(relation.signal(), at) > 0 || upset) {
            paused |= history.isPaused(at);
            return false;
        }
        fillRow();
        doubt = doubtful ? doubtOfTerms() : 0;
        if (!isSure()) {
            return false;
        }
        if (habit.isLost(skipped) && at > judged) {
            double readings = history.ticksBetween(judged, at) / (habit.usualAge() + 1);
            load.skip(paused ? creepInAPause(readings) : readings);
        }
        resumed = paused;
        paused = false;
        judged = at;
        skipped = 0;
        row[row.length - 1] = history.values(relation.signal())[at] - habit.mean();
        load.apply(row, unloaded);
        residual = unloaded[row.length - 1] - Cholesky.dot(relation.coefficients(), unloaded);
        meanSquare += (residual * residual - meanSquare) / RECENT;
        if (++averaged % LOAD_NOTED == 0 && averaged > LOAD_NOTED) {
            lowestLoad = lowestLoad();
            highestLoad = highestLoad();
        }
        return true;
    }

    private void fillRow() {
        for (int column = 0; column < firsts.length; column++) {
            row[column + 1] = factors[firsts[column]] * factors[seconds[column]];
        }
    }

    /** How far the prediction may be off for want of readings. */
    private double doubtOfTerms() {
        double[] coefficients = relation.coefficients();
        double sum = 0;
        for (int column = 0; column + 1 < coefficients.length; column++) {
            int first = firsts[column];
            int second = seconds[column];
            double otherDoubt = second == filters.length ? 0 : filters[second].doubt();
            sum += Math.abs(coefficients[column + 1])
                    * (filters[first].doubt() * (Math.abs(factors[second]) + otherDoubt)
                            + otherDoubt * Math.abs(factors[first]));
        }
        return sum;
    }

    /**
     * The readings of a pause in which the load is taken to have crept. Work on a plant is when it changes, so the load may go
     * only as far as it has been seen to in as long a time.
     */
    private double creepInAPause(double readings) {
        if (!Double.isFinite(readings)) {
            return 0;
        }
        double reach = (highestLoad() - lowestLoad()) / 2 * Math.max(1, readings / Math.max(judged, 1));
        return Math.min(readings, relation.loadMemory() * reach / relation.noise());
    }

    double lowestLoad() {
        return Math.min(lowestLoad, load());
    }

    double highestLoad() {
        return Math.max(highestLoad, load());
    }

    /** The signal less what the relation gives, load included. */
    double residual() {
        return residual;
    }

    /** Its root mean square of late. */
    double recentNoise() {
        return Math.sqrt(meanSquare);
    }

    /** The same, with the load left in. */
    double rawResidual() {
        return row[row.length - 1] - Cholesky.dot(relation.coefficients(), row);
    }

    /** The load, as the rows so far give it. */
    double load() {
        double level = load.level(row.length - 1);
        for (int term = 0; term < relation.coefficients().length; term++) {
            level -= relation.coefficients()[term] * load.level(term);
        }
        return level;
    }

    /** What the other signals give, load aside. */
    double drive() {
        double drive = 0;
        for (int term = 1; term < relation.coefficients().length; term++) {
            drive += sources[term - 1] == relation.signal() ? 0 : relation.coefficients()[term] * unloaded[term];
        }
        return drive;
    }

    /**
     * How much of the residual is put down to missing readings, to columns that are outside what was learnt, and to a
     * change of the drivers' effect that is below {@code min-change}.
     */
    double allowance(double drive) {
        double novelty = novelty();
        double beyond = novelty == 0
                ? 0
                : ALLOWED_ERRORS * relation.slowNoise() * Math.sqrt(novelty)
                        + Math.min(CURVED, novelty / relation.usualLeverage()) * Math.abs(curvature());
        return ALLOWED_ERRORS * doubt + beyond + tolerance * Math.abs(drive);
    }

    private double curvature() {
        double sum = 0;
        for (int term = 1; term < relation.coefficients().length; term++) {
            sum += seconds[term - 1] == filters.length ? 0 : relation.coefficients()[term] * row[term];
        }
        return sum;
    }

    /** Whether the row has all the readings that the relation needs, or near enough. */
    private boolean isSure() {
        return doubt <= relation.noise();
    }

    /** Whether no row has lately been fit to judge. */
    boolean isBlind() {
        return habit.isLost(skipped);
    }

    /** How far the row's leverage is beyond that of any row learnt from. */
    double novelty() {
        double[] columns = unloaded;
        if (resumed && Math.abs(row[row.length - 1]) < AS_EVER * habit.spread()) {
            // A signal that is back where it was is at no new operating point, so no bend that was never seen excuses
            // its drivers.
            columns = Arrays.copyOf(Arrays.copyOf(unloaded, relation.coefficients().length), unloaded.length);
        }
        return Math.max(0, relation.leverage(columns) - relation.usualLeverage());
    }

    /** The part that one signal's terms give. */
    double part(int signal) {
        double sum = 0;
        for (int term = 1; term < relation.coefficients().length; term++) {
            sum += sources[term - 1] == signal ? relation.coefficients()[term] * row[term] : 0;
        }
        return sum;
    }
}
