package io.odestream.solver.internal.results.realisation;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model as {@code x' = f(x, ports, t)} and {@code y = g(x, ports, t)}. Each distinct lag is a hidden state, and a signal
 * of order 0 is replaced by its equation wherever it is used.
 *
 * <p>The formulas' variables are, in this order: the states (measured ones, rates, then hidden ones), one coefficient
 * for each term, the time, and the ports.
 */
public final class Realisation {
    private final Variables variables;
    private final List<Candidate> terms;

    /** For each measured state and rate of the system, its number in {@link #variables}. */
    private final List<Integer> visible;

    private final List<Expr.Lag> lags;
    private final List<Port> ports = new ArrayList<>();
    private final List<Expr> outputs;
    private final List<Expr> sources;
    private final List<Expr> slopes;

    /** The system of a model's own terms. */
    public static Realisation of(Model model) {
        List<String> signals = Variables.of(model).names();
        if (Set.copyOf(signals).size() < signals.size()) {
            throw new BadInputException("the model names a signal twice among its states and inputs: " + signals);
        }
        Library library = Library.of(model);
        return new Realisation(
                library.variables(),
                IntStream.range(0, library.size()).mapToObj(library::get).toList());
    }

    private Realisation(Variables variables, List<Candidate> terms) {
        this.variables = variables;
        this.terms = terms;
        visible = IntStream.range(0, variables.size())
                .filter(v -> !isStatic(v))
                .boxed()
                .toList();
        lags = terms.stream()
                .flatMap(term -> lagsIn(term.formula()).stream())
                .distinct()
                .toList();
        outputs = IntStream.range(0, variables.states().size())
                .mapToObj(signal -> lowered(new Expr.Variable(signal), 0, List.of()))
                .toList();
        sources = lags.stream().map(lag -> lowered(lag.of(), 0, List.of())).toList();
        slopes = IntStream.range(0, size()).mapToObj(this::slope).toList();
    }

    /** The system with more terms. The present terms and states keep their numbers. */
    public Realisation with(List<Candidate> more) {
        return new Realisation(
                variables, Stream.concat(terms.stream(), more.stream()).toList());
    }

    /** The lags that a term needs, each after those inside it. */
    public static List<Expr.Lag> lagsIn(Expr term) {
        return nodes(term.withInnermostDelays())
                .filter(Expr.Lag.class::isInstance)
                .map(Expr.Lag.class::cast)
                .toList();
    }

    private static Stream<Expr> nodes(Expr formula) {
        return Stream.concat(formula.parts().stream().flatMap(Realisation::nodes), Stream.of(formula));
    }

    private boolean isStatic(int variable) {
        return variable < variables.states().size() && variables.orders().get(variable) == 0;
    }

    private Expr slope(int state) {
        if (state >= firstHidden()) {
            int lag = state - firstHidden();
            return sources.get(lag)
                    .plus(new Expr.Variable(state).times(-1))
                    .times(1 / lags.get(lag).timeConstant());
        }
        int variable = visible.get(state);
        for (int equation = 0; equation < variables.states().size(); equation++) {
            if (variables.driven(equation) == variable) {
                return sum(equation, 0, List.of());
            }
        }
        return new Expr.Variable(stateOf(variables.driven(variable)));
    }

    private Expr sum(int equation, double delay, List<Integer> expanding) {
        Expr sum = Expr.Literal.ZERO;
        for (int term = 0; term < terms.size(); term++) {
            if (terms.get(term).equation() == equation) {
                Expr formula = lowered(terms.get(term).formula().withInnermostDelays(), delay, expanding);
                sum = sum.plus(new Expr.Variable(size() + term).times(formula));
            }
        }
        return sum;
    }

    /** @param expanding the signals of order 0 in whose equations the formula stands */
    private Expr lowered(Expr formula, double delay, List<Integer> expanding) {
        if (formula instanceof Expr.Delay earlier) {
            return lowered(earlier.of(), delay + earlier.time(), expanding);
        } else if (formula instanceof Expr.Lag lag) {
            return state(stateOf(lag), delay);
        } else if (formula instanceof Expr.Time) {
            return new Expr.Variable(time()).plus(new Expr.Literal(-delay));
        } else if (formula instanceof Expr.Variable variable) {
            int index = variable.index();
            if (index >= variables.size()) {
                return port(new Port(true, index - variables.size(), delay));
            }
            return isStatic(index) ? sum(index, delay, entering(index, expanding)) : state(stateOf(index), delay);
        }
        return formula.mapParts(part -> lowered(part, delay, expanding));
    }

    private List<Integer> entering(int signal, List<Integer> expanding) {
        List<Integer> path =
                Stream.concat(expanding.stream(), Stream.of(signal)).toList();
        if (expanding.contains(signal)) {
            String loop = path.stream()
                    .skip(path.indexOf(signal))
                    .map(variables.states()::get)
                    .collect(Collectors.joining(" needs "));
            throw new BadInputException("the equations of order 0 form an algebraic loop: " + loop
                    + "; solve them for one signal, or put a lag in the loop");
        }
        return path;
    }

    private Expr state(int state, double delay) {
        return delay == 0 ? new Expr.Variable(state) : port(new Port(false, state, delay));
    }

    private Expr port(Port port) {
        if (!ports.contains(port)) {
            ports.add(port);
        }
        return new Expr.Variable(firstPort() + ports.indexOf(port));
    }

    public Variables variables() {
        return variables;
    }

    public Candidate term(int index) {
        return terms.get(index);
    }

    /** The number of states, rates and hidden states. */
    public int size() {
        return visible.size() + lags.size();
    }

    public int firstHidden() {
        return visible.size();
    }

    /** The variable that is the time. */
    public int time() {
        return size() + terms.size();
    }

    public int firstPort() {
        return time() + 1;
    }

    /** The state that holds one of the model's {@link Variables}; -1 for a signal of order 0. */
    public int stateOf(int variable) {
        return visible.indexOf(variable);
    }

    /** The hidden state of one of {@link #lagsIn}. */
    public int stateOf(Expr.Lag lag) {
        return firstHidden() + lags.indexOf(lag);
    }

    /** The names of the states and rates that are not hidden. */
    public List<String> names() {
        return visible.stream().map(variables.names()::get).toList();
    }

    /** What each hidden state is, in the model's variables. */
    public List<Expr.Lag> lags() {
        return lags;
    }

    public List<Port> ports() {
        return List.copyOf(ports);
    }

    public List<Expr> slopes() {
        return slopes;
    }

    /** The signal of each equation. */
    public List<Expr> outputs() {
        return outputs;
    }

    /** What each hidden state follows. */
    public List<Expr> sources() {
        return sources;
    }

    /** One of the system's formulas with numbers for the coefficients. */
    public Expr filled(Expr formula, double[] coefficients) {
        return formula instanceof Expr.Variable v && v.index() >= size() && v.index() < time()
                ? new Expr.Literal(coefficients[v.index() - size()])
                : formula.mapParts(part -> filled(part, coefficients));
    }

    /** Whether the effect of a change of the start is in proportion to that change. */
    public boolean isLinearInStates() {
        int[] states = IntStream.concat(
                        IntStream.range(0, size()),
                        IntStream.range(0, ports.size())
                                .filter(port -> !ports.get(port).ofInput())
                                .map(port -> firstPort() + port))
                .toArray();
        return Stream.concat(slopes.stream(), outputs.stream()).allMatch(formula -> isLinear(formula, states));
    }

    private static boolean isLinear(Expr formula, int[] states) {
        long varying = formula.parts().stream()
                .filter(part -> Arrays.stream(states).anyMatch(part::uses))
                .count();
        boolean keepsLinear = formula instanceof Expr.Sum || varying <= (formula instanceof Expr.Product ? 1 : 0);
        return keepsLinear && formula.parts().stream().allMatch(part -> isLinear(part, states));
    }
}
