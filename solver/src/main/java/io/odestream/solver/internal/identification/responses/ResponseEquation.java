package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermParser;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.algebra.terms.TermTemplate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Writes a response as an equation. A lag that every route passes becomes the state's own dynamics, as does an integrator or
 * one resonance. Other resonant dynamics are written with lags of the state and of its drivers: with {@code w = T s + 1},
 * both sides of {@code A(s) y = B(s) u} are expanded in powers of w and divided by one of them, and {@code 1 / w} is a lag.
 */
final class ResponseEquation {
    private final String state;
    private final Features features;
    private final Structure structure;
    private final double helperLag;
    private final Map<Piece, Double> coefficients = new LinkedHashMap<>();
    private int order;

    /** A term, and the places of its constants among the structure's. */
    record Piece(String form, String term, List<Integer> places) {
        static Piece plain(String text) {
            return new Piece(text, text, List.of());
        }

        Piece lagged(String inForm, String inTerm, List<Integer> more) {
            return term.equals("1")
                    ? this
                    : new Piece(
                            "lag(" + form + ", " + inForm + ")",
                            "lag(" + term + ", " + inTerm + ")",
                            Stream.concat(places.stream(), more.stream()).toList());
        }
    }

    /** @param helperLag the T above, which changes the spelling and not the response */
    ResponseEquation(String state, Features features, Structure structure, double[] gains, double helperLag) {
        this.state = state;
        this.features = features;
        this.structure = structure;
        this.helperLag = helperLag;
        if (structure.resonances() > 0) {
            resonant(gains);
        } else {
            plain(gains);
        }
    }

    int order() {
        return order;
    }

    /** In an order that depends on the routes alone. */
    Map<Piece, Double> coefficients() {
        return coefficients;
    }

    private void plain(double[] gains) {
        int own = structure.integrates()
                ? -1
                : Arrays.stream(structure.lags())
                        .filter(lag -> structure.routes().stream()
                                .allMatch(route -> route.passes(lag)
                                        || features.get(route.feature()).degree() == 0))
                        .min()
                        .orElse(-1);
        double rate = own < 0 ? 1 : 1 / structure.constants()[own];
        order = own >= 0 || structure.integrates() ? 1 : 0;
        if (own >= 0) {
            coefficients.put(Piece.plain(TermParser.spell(state)), -rate);
        }
        for (int r = 0; r < gains.length; r++) {
            Route route = structure.routes().get(r);
            coefficients.merge(
                    piece(own < 0 ? route : route.withLags(route.lags() & ~(1 << own))), rate * gains[r], Double::sum);
        }
    }

    private void resonant(double[] gains) {
        PolynomialFunction s = new PolynomialFunction(-1 / helperLag, 1 / helperLag);
        PolynomialFunction own = new PolynomialFunction(1);
        for (int r = 0; r < structure.resonances(); r++) {
            PolynomialFunction scaled = s.multiply(new PolynomialFunction(1 / structure.frequency(r)));
            own = own.multiply(scaled.multiply(scaled.add(new PolynomialFunction(2 * structure.damping(r))))
                    .add(new PolynomialFunction(1)));
        }
        int degree = 2 * structure.resonances();
        order = Math.min(
                2,
                degree
                        - structure.routes().stream()
                                .mapToInt(Route::derivative)
                                .max()
                                .orElse(0));
        int depth = degree - order;
        double[] left = own.getCoefficients();
        double scale = 1 / (left[degree] * Math.pow(helperLag, order));
        for (int derivative = 0; derivative < order; derivative++) {
            double sum = 0;
            for (int power = derivative; power <= order; power++) {
                sum += left[depth + power]
                        * CombinatoricsUtils.binomialCoefficient(power, derivative)
                        * Math.pow(helperLag, derivative);
            }
            coefficients.put(Piece.plain(TermParser.spell(state + "'".repeat(derivative))), -scale * sum);
        }
        addLagged(Piece.plain(TermParser.spell(state)), Arrays.copyOf(left, depth), depth, -scale);
        for (int r = 0; r < gains.length; r++) {
            Route route = structure.routes().get(r);
            PolynomialFunction numerator = new PolynomialFunction(1);
            for (int power = 0; power < route.derivative(); power++) {
                numerator = numerator.multiply(s).multiply(new PolynomialFunction(1 / structure.frequency(power / 2)));
            }
            addLagged(piece(route), numerator.getCoefficients(), depth, scale * gains[r]);
        }
    }

    private void addLagged(Piece piece, double[] byPower, int depth, double factor) {
        Piece lagged = piece;
        for (int power = depth; power >= 0; power--) {
            if (power < byPower.length) {
                coefficients.merge(lagged, factor * byPower[power], Double::sum);
            }
            lagged = lagged.lagged(Form.number(helperLag), Form.number(helperLag), List.of());
        }
    }

    private Piece piece(Route route) {
        TermTemplate template = features.get(route.feature()).template();
        for (int driver : TermSets.where(features.drivers(route.feature()), it -> structure.deadTime(it) > 0)) {
            template = template.delaying(driver, Structure.FIRST_DEAD_TIME + driver);
        }
        Piece piece = new Piece(template.form().name(), template.term(structure.constants()), template.places());
        for (int lag = 0; lag < Structure.LAGS; lag++) {
            piece = route.passes(lag)
                    ? piece.lagged("?", Form.number(structure.constants()[lag]), List.of(structure.owner(lag)))
                    : piece;
        }
        return piece;
    }
}
