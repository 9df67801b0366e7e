package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.UNSTABLE;

import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A signal, less its mean, as a constant or a wandering load plus a sum of columns.
 *
 * @param columns those with a coefficient, then those that only show how far a row is from the rows learnt from
 * @param coefficients the constant's first
 * @param loadMemory of the {@link LoadFilter} that takes the place of the constant, if there is one
 * @param inverse of the matrix of products of the constant and all columns, which gives a row's leverage
 * @param usualLeverage the highest of any row learnt from
 * @param habits of every signal in the columns, and of the signal itself
 * @param noise the standard deviation of a residual
 * @param slowNoise that of white noise whose long averages would be as large as the residuals'
 * @param drive the standard deviation of the part that other signals give
 */
record LinearRelation(
        int signal,
        List<Regressor> columns,
        double[] coefficients,
        int loadMemory,
        double[][] inverse,
        double usualLeverage,
        Map<Integer, Habit> habits,
        double noise,
        double slowNoise,
        double drive) {

    /** The columns with a coefficient. */
    List<Regressor> terms() {
        return columns.subList(0, coefficients.length - 1);
    }

    /** The other signals in the terms. */
    int[] drivers() {
        return terms().stream()
                .mapToInt(Regressor::signal)
                .filter(other -> other != signal)
                .distinct()
                .toArray();
    }

    boolean hasDriver(int other) {
        return Arrays.stream(drivers()).anyMatch(driver -> driver == other);
    }

    /** The coefficient of another signal's present value; 0 if it has none. */
    double effectAtOnce(int other) {
        int term = terms().indexOf(Regressor.of(other, 0, 1));
        return term < 0 ? 0 : coefficients[term + 1];
    }

    Habit habit(int of) {
        return Objects.requireNonNull(habits.get(of));
    }

    /** What the terms in the signal's own past make of the values before a place, with zeros before the first. */
    private double ownPast(double[] values, int place, double[] filters) {
        double sum = 0;
        for (int term = 0; term < filters.length; term++) {
            Tap tap = columns.get(term).tap();
            if (tap.signal() == signal) {
                filters[term] +=
                        ((place < tap.delay() ? 0 : values[place - tap.delay()]) - filters[term]) / tap.memory();
                sum += coefficients[term + 1] * filters[term];
            }
        }
        return sum;
    }

    /** The residuals that errors in the signal's readings would leave. NaN is a row without a reading. */
    double[] residualsOf(double[] errors) {
        double[] filters = new double[coefficients.length - 1];
        double[] held = new double[errors.length];
        double[] residuals = new double[errors.length];
        for (int place = 0; place < errors.length; place++) {
            residuals[place] = errors[place] - ownPast(held, place, filters);
            held[place] = Double.isNaN(errors[place]) ? held[Math.max(place - 1, 0)] : errors[place];
        }
        return residuals;
    }

    /**
     * The inverse of that: how far the signal is from a free run of the relation, given the residuals since its start. A
     * cycle's relation may be slightly unstable, and then has no free run; the distance is that of one step.
     */
    double[] departureOf(double[] residuals) {
        double[] impulse = new double[2 * RelationWatch.HORIZON];
        impulse[0] = 1;
        double[] echo = Arrays.stream(freeRun(impulse)).map(Math::abs).toArray();
        double early = Arrays.stream(echo, 0, echo.length / 2).max().orElseThrow();
        return Arrays.stream(echo).allMatch(size -> size < UNSTABLE * early)
                ? freeRun(residuals)
                : Arrays.stream(residuals)
                        .map(error -> Double.isNaN(error) ? 0 : error)
                        .toArray();
    }

    private double[] freeRun(double[] residuals) {
        double[] filters = new double[coefficients.length - 1];
        double[] departure = new double[residuals.length];
        for (int place = 0; place < residuals.length; place++) {
            double next = residuals[place] + ownPast(departure, place, filters);
            departure[place] = Double.isNaN(next) ? departure[Math.max(place - 1, 0)] : next;
        }
        return departure;
    }

    /** The relation as users read it, with the load as it now is in its constant. */
    Relation published(List<String> names, double tick, double load) {
        List<Term> terms = new ArrayList<>();
        double constant = habit(signal).mean() + coefficients[0] + load;
        double[] weights = new double[inverse.length];
        weights[0] = 1;
        for (int term = 0; term < terms().size(); term++) {
            Regressor column = columns.get(term);
            weights[term + 1] = column.isLinear() ? -habit(column.signal()).mean() : 0;
            constant += coefficients[term + 1] * weights[term + 1];
            terms.add(new Term(
                    spelling(column, names, tick),
                    coefficients[term + 1],
                    slowNoise * Math.sqrt(inverse[term + 1][term + 1])));
        }
        terms.add(
                0,
                new Term("1", constant, loadMemory == LoadFilter.NONE ? slowNoise * Math.sqrt(leverage(weights)) : 0));
        return new Relation(
                names.get(signal),
                terms,
                Arrays.stream(drivers()).mapToObj(names::get).toList(),
                noise);
    }

    String spelling(Regressor column, List<String> names, double tick) {
        if (column.isLinear()) {
            return column.tap().spelling(names.get(column.signal()), tick);
        }
        List<String> factors = column.taps().stream()
                .distinct()
                .map(tap -> {
                    double mean = habit(tap.signal()).mean();
                    return "(%s %s %s)"
                            .formatted(
                                    tap.spelling(names.get(tap.signal()), tick),
                                    mean < 0 ? "+" : "-",
                                    Habit.digits(
                                            Math.abs(mean), habit(tap.signal()).spread()));
                })
                .toList();
        return factors.size() == 1 ? factors.get(0) + "^2" : String.join("*", factors);
    }

    double leverage(double[] row) {
        return leverage(inverse, row);
    }

    static double leverage(double[][] inverse, double[] row) {
        double sum = 0;
        for (int i = 0; i < inverse.length; i++) {
            double across = 0;
            for (int j = 0; j < i; j++) {
                across += inverse[i][j] * row[j];
            }
            sum += row[i] * (2 * across + inverse[i][i] * row[i]);
        }
        return Math.max(sum, 0);
    }
}
