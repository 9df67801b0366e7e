package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.laws.Inquiry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Looks for a dead time on an input that is in every term of the library, by a {@link RoughRegression} at each of many. */
public final class DeadTimeScan {
    /** Dead times are tried this factor apart, which the fit of the constants bridges. */
    private static final double STEP = 1.4;

    private final Inquiry inquiry;
    private final Probe probe;

    /** For readings in which a state moves. */
    public DeadTimeScan(Inquiry inquiry) {
        this.inquiry = inquiry;
        probe = new Probe(inquiry);
    }

    /** An input's dead time, beside those that others are known to have; 0 if it seems to have none. */
    public double of(String input, Map<String, Double> known) {
        Map<String, Double> trial = new HashMap<>(known);
        double best = 0;
        double least = probe.rows() == 0 ? 0 : cost(trial) - inquiry.data().priceOfAParameter();
        for (double time = Math.max(inquiry.spacing(), probe.duration() / probe.rows() / 8);
                time < Math.min(probe.duration() / 6, inquiry.data().survey().period());
                time *= STEP) {
            trial.put(input, time);
            double cost = cost(trial);
            if (cost < least) {
                best = time;
                least = cost;
            }
        }
        return best;
    }

    private double cost(Map<String, Double> deadTimes) {
        Variables variables = inquiry.variables();
        List<Candidate> library = inquiry.plant().library().candidates();
        double cost = 0;
        for (int equation = 0; equation < variables.states().size(); equation++) {
            int own = equation;
            List<Candidate> delayed = library.stream()
                    .filter(it ->
                            it.equation() == own && inquiry.plant().library().isTextbook(it))
                    .map(it -> new Candidate(own, it.spelling(), delayed(it.formula(), deadTimes)))
                    .toList();
            cost += new RoughRegression(probe, probe.changes(variables.driven(equation)), delayed).cost();
        }
        return cost;
    }

    private Expr delayed(Expr formula, Map<String, Double> deadTimes) {
        return formula instanceof Expr.Variable variable
                ? formula.delayed(
                        deadTimes.getOrDefault(inquiry.variables().names().get(variable.index()), 0.0))
                : formula.mapParts(part -> delayed(part, deadTimes));
    }
}
