package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.preparation.waveforms.Filter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A response but for its gains: {@code y = Σ gain · (integrator) (resonances) (the route's lags) feature(t − dead times)}.
 * Every route passes the integrator and the resonances.
 *
 * @param constants the time constant of each lag, the frequency and damping of each resonance, the dead time of each
 *     variable, all 0 where there is none; then the constants of written terms
 */
public record Structure(boolean integrates, double[] constants, List<Route> routes) {
    /** Three lags follow a wall or a long pipe to within what its data can tell, and more cannot be told apart. */
    static final int LAGS = 3;

    static final int RESONANCES = 2;
    static final int FIRST_DEAD_TIME = LAGS + 2 * RESONANCES;

    /** A response with no dynamics and no routes. */
    static Structure empty(Features features) {
        return new Structure(false, features.start(), List.of());
    }

    /** The places of the lags that there are, the slowest first. */
    int[] lags() {
        return IntStream.range(0, LAGS)
                .filter(lag -> constants[lag] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(lag -> -constants[lag]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    int resonances() {
        return (int)
                IntStream.range(0, RESONANCES).filter(r -> frequency(r) > 0).count();
    }

    double frequency(int resonance) {
        return constants[LAGS + 2 * resonance];
    }

    double damping(int resonance) {
        return constants[LAGS + 2 * resonance + 1];
    }

    public double deadTime(int variable) {
        return constants[FIRST_DEAD_TIME + variable];
    }

    public double longestDeadTime(Features features) {
        return Arrays.stream(features.delayable())
                .mapToDouble(this::deadTime)
                .max()
                .orElse(0);
    }

    /** The number of hidden states. */
    public int order() {
        return (integrates ? 1 : 0) + lags().length + 2 * resonances();
    }

    /** The places of the constants that the response depends on. */
    int[] inUse(Features features) {
        return IntStream.concat(
                        IntStream.range(0, FIRST_DEAD_TIME + features.names().size())
                                .filter(place -> constants[place] > 0 && owner(place) == place),
                        routes.stream()
                                .flatMap(route -> features.get(route.feature()).template().places().stream())
                                .mapToInt(Integer::intValue))
                .distinct()
                .sorted()
                .toArray();
    }

    /** The first place that holds a constant. Equal lags share theirs, as the stages of a long pipe or a wall do. */
    int owner(int place) {
        return place < LAGS
                ? IntStream.rangeClosed(0, place)
                        .filter(lag -> constants[lag] == constants[place])
                        .min()
                        .orElse(place)
                : place;
    }

    /** With other values of the constants that are in use, given their number among those and their place. */
    Structure changed(Features features, Change change) {
        int[] places = inUse(features);
        double[] changed = constants.clone();
        for (int i = 0; i < places.length; i++) {
            changed[places[i]] = change.of(i, places[i], constants[places[i]]);
        }
        for (int lag = 0; lag < LAGS; lag++) {
            changed[lag] = changed[owner(lag)];
        }
        return new Structure(integrates, changed, routes);
    }

    /** The new value of a constant. */
    interface Change {
        double of(int number, int place, double value);
    }

    Structure with(int place, double value) {
        double[] changed = constants.clone();
        changed[place] = value;
        return new Structure(integrates, changed, routes);
    }

    Structure withDeadTime(int variable, double time) {
        return with(FIRST_DEAD_TIME + variable, time);
    }

    Structure withResonance(int resonance, double frequency, double damping) {
        int derivatives = 2 * (frequency > 0 ? Math.max(resonances(), resonance + 1) : resonance);
        return with(LAGS + 2 * resonance, frequency)
                .with(LAGS + 2 * resonance + 1, damping)
                .withRoutes(routes.stream()
                        .map(route ->
                                new Route(route.feature(), route.lags(), Math.min(route.derivative(), derivatives))));
    }

    Structure withoutLag(int lag) {
        return with(lag, 0).withRoutes(routes.stream().map(route -> route.withLags(route.lags() & ~(1 << lag))));
    }

    /** With another feature in place of one, whose dead time it takes over if it has none. */
    Structure replacing(int feature, int other, Features features) {
        Structure timed = this;
        for (int driver : TermSets.where(features.drivers(other), it -> deadTime(it) == 0)) {
            timed = timed.withDeadTime(
                    driver,
                    Arrays.stream(features.drivers(feature))
                            .mapToDouble(this::deadTime)
                            .max()
                            .orElse(0));
        }
        return timed.withRoutes(routes.stream()
                        .map(route -> route.feature() == feature
                                ? new Route(other, route.lags(), route.derivative())
                                : route))
                .pruned(features);
    }

    /** With the constant term, if the features have it. */
    Structure withLevel(Features features) {
        return withRoutes(Stream.concat(
                routes.stream(),
                IntStream.range(0, features.all().size())
                        .filter(feature -> features.get(feature).degree() == 0)
                        .mapToObj(feature -> new Route(feature, 0, 0))));
    }

    /** Every route that a feature could take. */
    Stream<Route> ways(int feature) {
        int present = Arrays.stream(lags()).map(lag -> 1 << lag).sum();
        return IntStream.rangeClosed(0, present)
                .filter(lags -> (lags & ~present) == 0)
                .boxed()
                .flatMap(lags -> IntStream.rangeClosed(0, 2 * resonances())
                        .mapToObj(derivative -> new Route(feature, lags, derivative)));
    }

    /** Whether some feature goes the way of a route. */
    boolean uses(Route way) {
        return routes.stream().anyMatch(route -> route.lags() == way.lags() && route.derivative() == way.derivative());
    }

    /** @param information on the gains, and then on the constants that are in use */
    Structure rounded(Features features, double[][] information) {
        return changed(
                features, (i, place, value) -> Form.rounded(value, information[routes.size() + i][routes.size() + i]));
    }

    boolean isSameAs(Structure other) {
        return integrates == other.integrates
                && Arrays.equals(constants, other.constants)
                && routes.equals(other.routes);
    }

    Structure integrating(boolean value) {
        return new Structure(value, constants, routes);
    }

    Structure withRoutes(Stream<Route> others) {
        return new Structure(integrates, constants, others.distinct().toList());
    }

    /** The same response without the lags, resonances and dead times that no route passes. */
    Structure pruned(Features features) {
        List<Route> moving = routes.stream()
                .filter(route -> features.get(route.feature()).degree() > 0)
                .toList();
        double[] kept = constants.clone();
        for (int place = 0; place < FIRST_DEAD_TIME; place++) {
            int lag = place;
            kept[place] = moving.stream().anyMatch(route -> lag >= LAGS || route.passes(lag)) ? kept[place] : 0;
        }
        for (int variable : features.delayable()) {
            boolean used = moving.stream()
                    .anyMatch(route -> features.get(route.feature()).formula().uses(variable));
            kept[FIRST_DEAD_TIME + variable] = used ? deadTime(variable) : 0;
        }
        return new Structure(integrates, kept, routes)
                .withRoutes(routes.stream()
                        .map(route -> moving.contains(route) ? route : new Route(route.feature(), 0, 0)));
    }

    List<Filter> filters(Route route) {
        List<Filter> filters = new ArrayList<>();
        if (integrates) {
            filters.add(new Filter.Integrator());
        }
        for (int r = 0; r < resonances(); r++) {
            filters.add(new Filter.Resonance(
                    frequency(r), damping(r), Math.max(0, Math.min(2, route.derivative() - 2 * r))));
        }
        IntStream.range(0, LAGS)
                .filter(route::passes)
                .forEach(lag -> filters.add(new Filter.FirstOrder(constants[lag])));
        return filters;
    }
}
