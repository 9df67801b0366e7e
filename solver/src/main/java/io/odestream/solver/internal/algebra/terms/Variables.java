package io.odestream.solver.internal.algebra.terms;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The variables of a plant, numbered: first the measured states, then the rates of those of order 2, then the inputs.
 * Equation {@code i} belongs to measured state {@code i}.
 */
public record Variables(List<String> states, List<Integer> orders, List<String> inputs) {

    /** The variables that settings make of the signals at hand. */
    public static Variables of(Settings settings, List<String> signals) {
        List<String> states = requireNamed(settings, signals);
        List<Integer> orders = states.stream()
                .map(s -> settings.orders().getOrDefault(s, usualOrder(settings, s)))
                .toList();
        if (settings.method() == Settings.Method.PAPER && orders.contains(0)) {
            throw new BadInputException(
                    "the method paper has no static equations; leave out the order 0 or --method paper");
        }
        Variables variables = new Variables(states, orders, settings.inputs());
        if (variables.size() > Limits.STATES) {
            throw new BadInputException("%d states and rates are more than the limit of %d; choose some with --states"
                    .formatted(variables.size(), Limits.STATES));
        }
        List<String> names = variables.names();
        if (Set.copyOf(names).size() < names.size()) {
            throw new BadInputException("a signal has the name of an unmeasured rate among " + names + "; rename it");
        }
        requireAmong("bounded state", settings.knowledge().stateBounds().keySet(), names.subList(0, variables.size()));
        return variables;
    }

    /** A baseline in the textbook form has settled the orders that would otherwise be chosen. */
    private static int usualOrder(Settings settings, String state) {
        Model baseline = settings.alerting().baseline();
        return baseline == null || !settings.chooseDynamics() || !Library.isTextbook(baseline)
                ? settings.order()
                : baseline.equations().stream()
                        .filter(it -> it.state().equals(state))
                        .mapToInt(Equation::order)
                        .findFirst()
                        .orElse(settings.order());
    }

    /**
     * The states that settings make of the signals at hand, however many.
     *
     * @throws BadInputException if the settings name another signal, or leave no state
     */
    public static List<String> requireNamed(Settings settings, List<String> signals) {
        List<String> states = settings.states().isEmpty()
                ? signals.stream().filter(s -> !settings.inputs().contains(s)).toList()
                : settings.states();
        requireAmong("state", states, signals);
        requireAmong("input", settings.inputs(), signals);
        requireAmong("state with an order of its own", settings.orders().keySet(), states);
        requireAmong("state with a noise level", settings.tuning().noise().keySet(), states);
        if (states.isEmpty()) {
            throw new BadInputException("there is no state to find an equation for: every signal is an input");
        }
        return states;
    }

    /** The variables of a finished model. */
    public static Variables of(Model model) {
        return new Variables(
                model.equations().stream().map(Equation::state).toList(),
                model.equations().stream().map(Equation::order).toList(),
                model.inputs());
    }

    static void requireAmong(String role, Collection<String> wanted, List<String> present) {
        for (String name : wanted) {
            if (!present.contains(name)) {
                throw new BadInputException("the " + role + " \"" + name + "\" is not among " + present);
            }
        }
    }

    /** The number of states and rates. */
    public int size() {
        int size = 0;
        for (int order : orders) {
            size += Math.max(order, 1);
        }
        return size;
    }

    /** The variable that an equation drives: its state, or at order 2 that state's rate. */
    public int driven(int equation) {
        return orders.get(equation) < 2
                ? equation
                : states.size() + Collections.frequency(orders.subList(0, equation), 2);
    }

    /** The names of all variables, in their order. */
    public List<String> names() {
        List<String> names = new ArrayList<>(states);
        for (int s = 0; s < states.size(); s++) {
            if (orders.get(s) == 2) {
                names.add(states.get(s) + "'");
            }
        }
        names.addAll(inputs);
        return names;
    }
}
