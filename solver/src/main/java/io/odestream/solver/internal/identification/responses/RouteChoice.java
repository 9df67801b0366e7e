package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.selection.Prices;
import io.odestream.solver.internal.estimation.selection.Stepwise;
import io.odestream.solver.internal.identification.criterion.Criterion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the routes through given dynamics, and puts a price on a response.
 *
 * @param highestDegree of the features that may be chosen
 */
record RouteChoice(ResponseProblem problem, ErrorModel errors, GainFit fit, int highestDegree) {
    /** Features beyond the linear ones are left out once there are so many columns. */
    private static final int MOST_COLUMNS = 160;

    /** A lag of more than this share of the record can follow a drift by its start alone, so in a free run it must gain this factor. */
    private static final double SLOW = 0.1;

    private static final double WORTH_A_SLOW_LAG = 1.1;

    /** Gains cancel if their sum is below this share of their sizes. */
    private static final double CANCELLED = 0.02;

    /** Sums of squares that are formed from evidence keep about this share of the readings' own. */
    private static final double ROUNDING = 1e-13;

    /** The deviance and the prices together; lower is better. */
    double cost(FittedResponse response) {
        Structure structure = response.structure();
        boolean admitted = structure.routes().stream().allMatch(route -> problem.admits(structure, route));
        return admitted && !cancelsItsIntegrator(response)
                ? weight() * fit.deviance(response.squares(), errors.floor(problem.profile())) + price(structure)
                : Double.POSITIVE_INFINITY;
    }

    /** Whether nothing is left of the integrator but a free offset and a ramp, which can follow any drift. */
    private boolean cancelsItsIntegrator(FittedResponse response) {
        List<Route> routes = response.structure().routes();
        return response.structure().integrates()
                && routes.stream()
                        .filter(route -> problem.features().drivers(route.feature()).length > 0)
                        .allMatch(route -> {
                            double[] gains = IntStream.range(0, routes.size())
                                    .filter(r -> routes.get(r).feature() == route.feature())
                                    .mapToDouble(r -> response.gains()[r])
                                    .toArray();
                            return Math.abs(Arrays.stream(gains).sum())
                                    < CANCELLED
                                            * Arrays.stream(gains)
                                                    .map(Math::abs)
                                                    .sum();
                        });
    }

    /** The same by the error model's own measure, which may cost a linearisation. */
    double judgedCost(FittedResponse response) {
        return cost(new FittedResponse(response.structure(), response.gains(), errors.squares(fit, response)));
    }

    /** A constant is priced as a linear term is, an integrator as half of one, and each unknown starting state a little. */
    private double price(Structure structure) {
        int stretches = fit.columns.data.instants().stretches();
        long slow = errors != ErrorModel.MISFIT
                ? 0
                : Arrays.stream(structure.lags())
                        .filter(lag -> structure.constants()[lag] > SLOW * fit.columns.data.longestStretch())
                        .count();
        return structure.routes().stream().mapToDouble(this::price).sum()
                + slow * readings() * Math.log(WORTH_A_SLOW_LAG)
                + (structure.inUse(problem.features()).length + (structure.integrates() ? 0.5 : 0)) * price(1)
                + structure.order() * stretches * Math.log(Math.E + readings() / stretches) / 2;
    }

    /** A derivative is spelt as one more term. */
    private double price(Route route) {
        boolean doubtful = errors == ErrorModel.MISFIT
                && problem.features().get(route.feature()).power();
        return (price(degree(route)) + (doubtful ? Criterion.surchargeOnAPower(fit.columns.data.count()) : 0))
                * (1 + route.derivative());
    }

    private double price(int degree) {
        int peers = 0;
        for (Features.Feature feature : problem.features().all()) {
            peers += feature.degree() <= Math.max(degree, 1) ? 1 : 0;
        }
        return Prices.of(readings(), Math.max(peers, 1), degree);
    }

    private int degree(Route route) {
        return problem.features().get(route.feature()).degree();
    }

    private double weight() {
        return errors.weight(fit.columns.data.count());
    }

    private double readings() {
        return weight() * fit.columns.data.count();
    }

    /**
     * The best routes through a structure's dynamics.
     *
     * @param free slopes in the constants, which may move to suit other routes
     */
    FittedResponse choose(Structure structure, List<double[]> free) {
        List<Route> candidates = candidates(structure);
        int[] chosen = Stepwise.select(
                evidence(structure, candidates, free),
                candidates.stream().mapToDouble(this::price).toArray(),
                structure.routes().stream()
                        .mapToInt(candidates::indexOf)
                        .filter(place -> place >= 0)
                        .toArray());
        return fit.of(structure
                .withRoutes(Arrays.stream(chosen).mapToObj(candidates::get))
                .pruned(problem.features()));
    }

    private Evidence evidence(Structure structure, List<Route> routes, List<double[]> free) {
        Linearisation rows = fit.candidates(structure, routes);
        Evidence evidence = new Linearisation(
                        Stream.concat(rows.slopes().stream(), free.stream()).toList(), rows.errors())
                .evidence();
        double squares = Math.max(evidence.leastChiSquare(), ROUNDING * evidence.misfit());
        return evidence.times(weight() / fit.variance(squares, errors.floor(problem.profile())));
    }

    /** A feature that could take the place of another, and by how much it would then cost more. */
    record Substitute(int feature, int instead, double margin) {}

    /** The best substitute for each of a response's features. */
    List<Substitute> substitutes(FittedResponse response) {
        // With the constant term on both sides, a feature that is another plus an offset ties with it.
        Structure levelled = response.structure().withLevel(problem.features());
        double own = cost(fit.of(levelled));
        List<Route> routes = levelled.routes();
        List<Substitute> substitutes = new ArrayList<>();
        for (int used : routes.stream()
                .filter(route -> degree(route) > 0)
                .mapToInt(Route::feature)
                .distinct()
                .toArray()) {
            IntStream.range(0, Math.min(problem.features().all().size(), MOST_COLUMNS))
                    .filter(other -> routes.stream().noneMatch(route -> route.feature() == other))
                    .mapToObj(other -> new Substitute(
                            used, other, cost(fit.of(levelled.replacing(used, other, problem.features()))) - own))
                    .min(Comparator.comparingDouble(Substitute::margin))
                    .ifPresent(substitutes::add);
        }
        return substitutes;
    }

    /** The present routes; then linear features by every way, and the others by the ways that are in use. */
    private List<Route> candidates(Structure structure) {
        Set<Route> routes = new LinkedHashSet<>(structure.routes());
        for (int degree = 0; degree <= highestDegree; degree++) {
            int tier = degree;
            List<Route> more = IntStream.range(0, problem.features().all().size())
                    .filter(feature -> problem.features().get(feature).degree() == tier)
                    .boxed()
                    .flatMap(structure::ways)
                    .filter(way -> tier == 1 || way.lags() + way.derivative() == 0 || (tier > 1 && structure.uses(way)))
                    .toList();
            routes.addAll(degree <= 1 || routes.size() + more.size() <= MOST_COLUMNS ? more : List.of());
        }
        return routes.stream().filter(route -> problem.admits(structure, route)).toList();
    }
}
