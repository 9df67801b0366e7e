package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import java.util.Arrays;
import java.util.List;

/** Works out a relation's residual row by row, and how large it may be for reasons that are no change of the plant. */
final class RelationFilter {
    /** A doubt is a standard deviation, and so many of them are allowed for. */
    private static final double DOUBTS = 2;

    /** So many standard errors of a prediction are allowed for, where it reaches beyond the rows that were learnt from. */
    private static final double REACH = 2;

    /** A law that is curved has higher terms too, which out there may be this share of the second-order ones. */
    private static final double CURVED = 0.5;

    /** The load's range is noted once in so many readings, and not until its average has twice as many. */
    private static final int LOAD_NOTED = 16;

    /** A signal is where it used to be within so many of its standard deviations. */
    static final double AS_EVER = 4;

    private final LinearRelation relation;

    private final Habit habit;
    private final double tolerance;
    private final TapFilter[] filters;
    private final double[] means;

    /** For each column, the places of its factors among the filters; the second is -1 if it is linear. */
private final int[] firsts;

private final int[] seconds;

/** For each column, the signal of its first factor. */
private final int[] sources;

    /** The constant, the columns and the signal; then the same with the load taken out. */
    private final double[] row;

    private final double[] unloaded;
    private final LoadFilter load;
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
        this.relation = relation;
        tolerance = minChange;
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
        firsts = relation.columns().stream().mapToInt(column -> taps.indexOf(column.tap())).toArray();
seconds = relation.columns().stream().mapToInt(column -> taps.indexOf(column.times())).toArray();
sources = relation.columns().stream().mapToInt(Regressor::signal).toArray();
row = new double[firsts.length + 2];
        row[0] = 1;
        unloaded = new double[row.length];
        load = new LoadFilter(relation.loadMemory(), row.length);
        for (int past = 0; past < until; past++) {
            step(history, past);
        }
    }

    /** Takes the next row, and says whether it can be judged: the signal was read in it, and so were its drivers, near enough. */
    boolean step(RowHistory history, int at) {
        boolean doubtful = false;
for (TapFilter filter : filters) { filter.step(history, at); doubtful |= filter.doubt() != 0; }
        if (at == history.since(relation.signal()) || history.isUpset(at)) {
            load.restart();
            averaged = 0;
        }
        if (at == history.since(relation.signal())) {
            lowestLoad = Double.POSITIVE_INFINITY;
            highestLoad = Double.NEGATIVE_INFINITY;
        }
        skipped = Math.min(skipped + 1, RowHistory.OLDEST);
        if (history.age(relation.signal(), at) > 0 || history.isUpset(at)) {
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
        System.arraycopy(row, 0, unloaded, 0, row.length);

        load.apply(unloaded);
        if (++averaged % LOAD_NOTED == 0 && averaged > LOAD_NOTED) {
            lowestLoad = lowestLoad();
            highestLoad = highestLoad();
        }
        return true;
    }

    private void fillRow() {
 for (int column = 0; column < firsts.length; column++) { row[column + 1] = factor(firsts[column]) * factor(seconds[column]); }
}

private double factor(int place) { return place < 0 ? 1 : filters[place].value() - means[place]; }

/** How far the prediction may be off for want of readings. */
private double doubtOfTerms() {
 double[] coefficients = relation.coefficients();
 double sum = 0;
 for (int column = 0; column + 1 < coefficients.length; column++) {
  int first = firsts[column];
  int second = seconds[column];
  double otherDoubt = second < 0 ? 0 : filters[second].doubt();
  sum += Math.abs(coefficients[column + 1]) * (filters[first].doubt() * (Math.abs(factor(second)) + otherDoubt) + otherDoubt * Math.abs(factor(first)));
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
        return unloaded[row.length - 1] - Cholesky.dot(relation.coefficients(), unloaded);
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
            drive += sources[term - 1] == relation.signal()
                    ? 0
                    : relation.coefficients()[term] * unloaded[term];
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
                : REACH * relation.slowNoise() * Math.sqrt(novelty)
                        + Math.min(CURVED, novelty / relation.usualLeverage()) * Math.abs(curvature());
        return DOUBTS * doubt + beyond + tolerance * Math.abs(drive);
    }

    private double curvature() {
        double sum = 0;
        for (int term = 1; term < relation.coefficients().length; term++) {
            sum += seconds[term - 1] < 0 ? 0 : relation.coefficients()[term] * row[term];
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
