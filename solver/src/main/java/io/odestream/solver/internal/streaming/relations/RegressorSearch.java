package io.odestream.solver.internal.streaming.relations;

import static io.odestream.solver.internal.streaming.relations.RelationThresholds.GIVEN_AWAY;
import static io.odestream.solver.internal.streaming.relations.RelationThresholds.OVERSHOOT;

import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the columns of one signal's relation by the extended Bayesian information criterion. It goes from simple to
 * rich: the signal's own past, then other signals, then their dead times and lags to the row, then curvature. The number
 * of steps is fixed, so the work is bounded by the rows times the signals.
 */
final class RegressorSearch {
    private static final int MOST_COLUMNS = 10;

    /** Up to so many columns, which are those of some sixty signals, are all tried. Of more, only the most promising so many are. */
    private static final int MOST_TRIED = 512;

    private static final int SHORTLIST = 128;

    /** A controller's law makes some columns gain exactly alike. The first of them is taken, and not the one that rounding favours. */
    private static final double TIE = 1e-6;

    /** Rounds of adding, moving and dropping columns. */
    private static final int ROUNDS = 3;

    /** After so many present values have turned out to be feedback, none is offered any more. */
    private static final int MOST_WITHDRAWN = 4;

    /** A tap moves to a neighbour at most so many times in a round. */
    private static final int MOST_MOVES = 6;

    /** The delay and the memory of the taps that every signal offers to begin with. */
    private static final int[][] TAPS = {{0, 1}, {1, 1}, {2, 1}, {4, 1}, {8, 1}, {1, 4}, {1, 16}};

    /** An input is known to drive the plant, so longer dead times are tried for it. */
    private static final int[][] INPUT_TAPS = {{4, 4}, {8, 4}, {16, 4}, {24, 8}, {40, 8}, {56, 8}};

    /** The memories of the quicker loads that are tried, in readings. */
    private static final int[] LOAD_MEMORIES = {32, 8};

    /** Every relation has a load that is at least this quick, since no history can rule one out. */
    private static final int SLOWEST_LOAD = 128;

    private final LeastSquares fit;
    private final LeastSquares levels;
    private final int signal;
    private final int target;
    private final double floor;

    private final IntPredicate isInput;
    private final List<Regressor> offered;
    private final double price;
    private List<Regressor> chosen = new ArrayList<>();

    /** A relation's columns, and the memory of its load. */
    record Choice(List<Regressor> columns, int loadMemory, double cost) {}

    private RegressorSearch(
            Lesson lesson,
            LeastSquares fit,
            LeastSquares levels,
            int signal,
            IntPredicate isInput,
            Predicate<Regressor> allowed,
            double price) {
        this.fit = fit;
        this.levels = levels;
        this.signal = signal;
        this.isInput = isInput;
        this.price = price;
        target = fit.number(Regressor.of(signal, 0, 1));
        floor = fit.count() * Math.pow(lesson.habits().get(signal).floor(), 2);
        offered = new ArrayList<>();
        for (int other = 0; other < lesson.habits().size(); other++) {
            if (other == signal || lesson.isUsable(other)) {
                offered.addAll(offer(other, isInput.test(other)));
            }
        }
        offered.removeIf(column -> column.signal() == signal ? column.tap().isNow() : !allowed.test(column));
    }

    /**
     * The best relation of a signal. All signals are tried with the slowest load, and those that this picks are tried
     * again with quicker ones.
     *
     * @param fits the least squares with a load of some memory
     * @param barred the signals whose present values may not be used
     */
    static Choice choose(
            Lesson lesson, IntFunction<LeastSquares> fits, int signal, IntPredicate isInput, IntPredicate barred) {
        LeastSquares steady = fits.apply(SLOWEST_LOAD);
        Predicate<Regressor> allowed = column -> !column.tap().isNow() || !barred.test(column.signal());
        double price = Math.log(steady.count())
                + RelationThresholds.priceOfChoosing(
                        TAPS.length * lesson.habits().size());
        LeastSquares levels = new LeastSquares(lesson, steady.places(), LoadFilter.NONE);
        Choice best = new RegressorSearch(lesson, steady, levels, signal, isInput, allowed, price).run();
        Set<Integer> neighbours = best.columns.stream().map(Regressor::signal).collect(Collectors.toSet());
        for (int memory : LOAD_MEMORIES) {
            LeastSquares loaded = fits.apply(memory);
            Choice choice = new RegressorSearch(
                            lesson,
                            loaded,
                            levels,
                            signal,
                            isInput,
                            allowed.and(
                                    column -> isInput.test(column.signal()) || neighbours.contains(column.signal())),
                            price)
                    .run();
            best = choice.cost < best.cost ? choice : best;
        }
        return best;
    }

    static List<Regressor> offer(int signal, boolean input) {
        List<Regressor> columns = new ArrayList<>();
        for (int[] tap : TAPS) {
            columns.add(Regressor.of(signal, tap[0], tap[1]));
        }
        for (int i = 0; input && i < INPUT_TAPS.length; i++) {
            columns.add(Regressor.of(signal, INPUT_TAPS[i][0], INPUT_TAPS[i][1]));
        }
        return columns;
    }

    private Choice run() {
        add(offered.stream().filter(column -> column.signal() == signal).toList());
        for (int withdrawn = 1; true; withdrawn++) {
            improve();
            Regressor answer = feedback();
            if (answer == null) {
                break;
            }
            boolean all = withdrawn == MOST_WITHDRAWN;
            offered.removeIf(column -> all ? column.tap().isNow() : column.equals(answer));
            chosen.removeIf(column -> column.signal() != signal);
        }

        return new Choice(chosen, fit.loadMemory(), deviance(project(chosen).misfit()) + price * chosen.size());
    }

    private void improve() {
        for (int round = 0; round < ROUNDS; round++) {
            List<Regressor> before = List.copyOf(chosen);
            add(shortlist());
            move();
            add(curvature(chosen, signal));
            drop();
            if (chosen.equals(before)) {
                return;
            }
        }
    }

    /**
     * The columns to try in a round. Trying one takes its product with every chosen column, so very many are first screened by their
     * product with the residual alone (Fan and Lv's iterated sure independence screening). That underrates a column which is much
     * like the chosen ones, so the taps of their signals always pass.
     */
    private List<Regressor> shortlist() {
        if (offered.size() <= MOST_TRIED || chosen.size() == MOST_COLUMNS) {
            return offered;
        }
        double[] scores = project(chosen).leastGains(numbers(offered));
        double least = Statistics.quantile(scores, 1 - (double) SHORTLIST / scores.length);
        Set<Integer> used = chosen.stream().map(Regressor::signal).collect(Collectors.toSet());
        return IntStream.range(0, scores.length)
                .filter(i -> scores[i] >= least || used.contains(offered.get(i).signal()))
                .mapToObj(offered::get)
                .toList();
    }

    /** The second-order terms of a relation's drivers: the square of each one's first tap, and the products of those read now. */
    static List<Regressor> curvature(List<Regressor> columns, int signal) {
        Map<Integer, Tap> first = new LinkedHashMap<>();
        columns.stream()
                .filter(column -> column.isLinear() && column.signal() != signal)
                .sorted(Comparator.comparing(column -> !column.tap().isNow()))
                .forEach(column -> first.putIfAbsent(column.signal(), column.tap()));
        List<Regressor> products = new ArrayList<>();
        for (Tap one : first.values()) {
            first.values().stream()
                    .filter(other ->
                            one.equals(other) || (one.isNow() && other.isNow() && one.signal() < other.signal()))
                    .forEach(other -> products.add(new Regressor(one, other)));
        }
        return products;
    }

    private void add(List<Regressor> candidates) {
        if (chosen.size() == MOST_COLUMNS) {
            return;
        }
        int[] numbers = numbers(candidates);
        while (chosen.size() < MOST_COLUMNS) {
            LeastSquares.Projection projection = project(chosen);
            int best = -1;
            double most = 0;
            double[] gains = projection.gains(numbers);
            for (int i = 0; i < gains.length; i++) {
                if (gains[i] > (1 + TIE) * most) {
                    best = i;
                    most = gains[i];
                }
            }
            if (best < 0 || deviance(projection.misfit()) - deviance(projection.misfit() - most) < price) {
                return;
            }
            chosen.add(candidates.get(best));
        }
    }

    private void move() {
        for (int place = 0; place < chosen.size(); place++) {
            for (int moves = 0; moves < MOST_MOVES && isFree(chosen.get(place)); moves++) {
                List<Regressor> others = without(chosen.get(place));
                LeastSquares.Projection rest = project(others);
                ToDoubleFunction<Regressor> cost = column -> deviance(rest.misfit() - rest.gain(fit.number(column)));
                List<Tap> neighbours = chosen.get(place).tap().neighbours();
                Optional<Regressor> best =
                        neighbours.stream().map(tap -> new Regressor(tap, null)).min(Comparator.comparingDouble(cost));
                if (best.isEmpty()
                        || cost.applyAsDouble(best.get())
                                > cost.applyAsDouble(chosen.get(place))
                                        - RelationThresholds.priceOfChoosing(neighbours.size())) {
                    break;
                }
                chosen.set(place, best.get());
            }
        }
    }

    /** Whether a column is a tap that no product rests on. */
    private boolean isFree(Regressor column) {
        return column.isLinear()
                && chosen.stream()
                        .noneMatch(other -> !other.isLinear() && other.taps().contains(column.tap()));
    }

    private void drop() {
        while (true) {
            double limit = deviance(project(chosen).misfit()) + price;
            Optional<List<Regressor>> fewer = chosen.stream()
                    .filter(column -> !column.isLinear() || isFree(column))
                    .map(this::without)
                    .min(Comparator.comparingDouble(rest -> project(rest).misfit()))
                    .filter(rest -> deviance(project(rest).misfit()) < limit);
            if (fewer.isEmpty()) {
                return;
            }
            chosen = fewer.get();
        }
    }

    /**
     * A present value among the columns that answers this signal rather than drives it, as a controller's output does; null
     * if there is none. A relation that used it would hold the controller's law, and be blind to the plant.
     *
     * <p>A driver's effect at once has the sign of its lasting effect and is not much larger, both by this relation and by
     * the signals' levels alone; under feedback that fails. And a controller gives the reading away, noise and all.
     */
    private @Nullable Regressor feedback() {
        List<Regressor> now = chosen.stream()
                .filter(column -> column.isLinear() && column.tap().isNow())
                .toList();
        if (now.isEmpty()) {
            return null;
        }
        int level = levels.number(Regressor.of(signal, 0, 1));
        double rough = fit.count() * Math.pow(Statistics.median(Statistics.steps(levels.column(level))), 2);
        double[] byLevels = levels.project(
                        level, now.stream().mapToInt(levels::number).toArray())
                .coefficients();
        double[] coefficients = project(chosen).coefficients();
        boolean dynamic = chosen.stream().anyMatch(column -> column.signal() == signal);
        boolean givenAway = dynamic && project(chosen).misfit() < GIVEN_AWAY * GIVEN_AWAY * rough;
        for (int i = 0; i < now.size(); i++) {
            Regressor column = now.get(i);
            double atOnce = coefficients[chosen.indexOf(column)];
            double byRelation = sum(coefficients, column.signal()) / (1 - sum(coefficients, signal));
            boolean proportional =
                    isInput.test(column.signal()) && project(List.of(column)).misfit() < floor;
            if (givenAway || proportional || !agrees(atOnce, byLevels[i]) || !agrees(atOnce, byRelation)) {
                return column;
            }
        }
        return null;
    }

    private static boolean agrees(double atOnce, double lasting) {
        return atOnce / lasting > 0 && atOnce / lasting < OVERSHOOT;
    }

    /** The sum of the coefficients of one signal's taps. */
    private double sum(double[] coefficients, int of) {
        return IntStream.range(0, chosen.size())
                .filter(i -> chosen.get(i).isLinear() && chosen.get(i).signal() == of)
                .mapToDouble(i -> coefficients[i])
                .sum();
    }

    private List<Regressor> without(Regressor column) {
        List<Regressor> rest = new ArrayList<>(chosen);
        rest.remove(column);
        return rest;
    }

    private LeastSquares.Projection project(List<Regressor> columns) {
        Pause.offer();
        return fit.project(target, numbers(columns));
    }

    private int[] numbers(List<Regressor> columns) {
        int[] numbers = new int[columns.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = fit.number(columns.get(i));
        }
        return numbers;
    }

    private double deviance(double misfit) {
        return fit.count() * Math.log(Math.max(misfit, 0) + floor);
    }
}
