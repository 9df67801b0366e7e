package io.odestream.solver.internal.results.linear;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.internal.results.realisation.Port;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/** The responses of one state, with standard errors carried over from the model's covariance to first order. */
public final class TransferAnalysis {
    /** No reader has a use for more time constants, and the work grows with the fourth power of their number. */
    private static final int HIGHEST_ORDER = 12;

    /** Errors are given while the cubes of the orders, over all responses and variants, sum to less: a few tenths of a second. */
    private static final double MOST_WORK = 300_000;

    private final Model model;
    private final Subsystem subsystem;
    private final int output;
    private final StateSpace space;

    private TransferAnalysis(Model model, Subsystem subsystem, int state) {
        this.model = model;
        this.subsystem = subsystem;
        output = subsystem.equations().indexOf(state);
        space = subsystem.in(model);
    }

    /** The responses of every state. A model that cannot be read has none, as it must still be shown and saved. */
    public static List<Response> of(Model model) {
        try {
            return all(model);
        } catch (BadInputException | MathRuntimeException unusable) {
            return List.of();
        }
    }

    /** The same, or an error that says why there are none. */
    public static List<Response> required(Model model) {
        List<Response> responses = all(model);
        if (responses.isEmpty()) {
            StateSpace.required(model);
            throw new BadInputException("no state of this model has transfer functions of order " + HIGHEST_ORDER
                    + " or less; export it as a state space");
        }
        return responses;
    }

    private static List<Response> all(Model model) {
        Library terms = Library.of(model);
        return IntStream.range(0, model.equations().size())
                .mapToObj(state -> Subsystem.of(terms, state).map(part -> new TransferAnalysis(model, part, state)))
                .flatMap(Optional::stream)
                .flatMap(analysis -> analysis.responses().stream())
                .toList();
    }

    private List<Response> responses() {
        int[] orders = IntStream.range(0, space.system().ports().size())
                .map(port -> space.between(port, output).length)
                .toArray();
        if (orders.length == 0 || !space.isFinite() || Arrays.stream(orders).anyMatch(order -> order > HIGHEST_ORDER)) {
            return List.of();
        }
        List<PerturbedModel> variants = PerturbedModel.of(model, subsystem.equations());
        boolean affordable = variants.size()
                        * Arrays.stream(orders)
                                .mapToDouble(order -> Math.pow(order, 3))
                                .sum()
                <= MOST_WORK;
        List<StateSpace> moved = affordable
                ? variants.stream()
                        .map(variant -> subsystem.in(variant.model()))
                        .toList()
                : List.of();
        List<Response> responses = new ArrayList<>();
        for (int port = 0; port < orders.length; port++) {
            Optional<TransferFunction> function = TransferFunction.of(space, port, output);
            if (function.isPresent()) {
                responses.add(response(function.get(), port, withErrors(function.get(), port, variants, moved)));
            }
        }
        responses.sort(Comparator.comparingInt(
                        (Response response) -> subsystem.inputs().indexOf(response.input()))
                .thenComparingDouble(response -> response.deadTime().value()));
        return responses;
    }

    /** The gain, the dead time, the time constants and the oscillations. */
    private static double[] figures(TransferFunction function, Port port) {
        return Stream.of(
                        new double[] {function.gain(), port.delay()}, function.timeConstants(), function.oscillations())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private List<Response.Figure> withErrors(
            TransferFunction function, int port, List<PerturbedModel> variants, List<StateSpace> moved) {
        double[] figures = figures(function, space.system().ports().get(port));
        double[][] slopes = new double[variants.size()][figures.length];
        for (int v = 0; v < slopes.length; v++) {
            double[] other = v < moved.size() ? figuresIfAlike(moved.get(v), port, function) : null;
            for (int f = 0; f < figures.length; f++) {
                slopes[v][f] = other == null
                        ? Double.NaN
                        : (other[f] - figures[f]) / variants.get(v).step();
            }
        }
        double[][] covariance = new Parameters(model).covariance();
        List<Response.Figure> result = new ArrayList<>();
        for (int f = 0; f < figures.length; f++) {
            double variance = 0;
            for (int v = 0; v < slopes.length; v++) {
                for (int w = 0; w < slopes.length; w++) {
                    variance += slopes[v][f]
                            * covariance[variants.get(v).parameter()][
                                    variants.get(w).parameter()]
                            * slopes[w][f];
                }
            }
            result.add(new Response.Figure(figures[f], Math.sqrt(Math.max(variance, 0))));
        }
        return result;
    }

    /** Null if the variant's response is of another sort, so that its figures do not pair with these. */
    private double @Nullable [] figuresIfAlike(StateSpace variant, int port, TransferFunction function) {
        List<Port> ports = variant.system().ports();
        if (ports.size() != space.system().ports().size() || !variant.isFinite()) {
            return null;
        }
        return TransferFunction.of(variant, port, output)
                .filter(other -> other.timeConstants().length == function.timeConstants().length
                        && other.poles().size() == function.poles().size())
                .map(other -> figures(other, ports.get(port)))
                .orElse(null);
    }

    private Response response(TransferFunction function, int port, List<Response.Figure> figures) {
        int firstOscillation = 2 + function.timeConstants().length;
        return new Response(
                space.system().variables().states().get(output),
                subsystem.inputs().get(space.system().ports().get(port).index()),
                function.kind(),
                figures.get(0),
                figures.get(1),
                figures.subList(2, firstOscillation),
                IntStream.iterate(firstOscillation, f -> f < figures.size(), f -> f + 2)
                        .mapToObj(f -> new Response.Oscillation(figures.get(f), figures.get(f + 1)))
                        .toList(),
                function.numerator().rounded(),
                function.denominator().rounded());
    }
}
