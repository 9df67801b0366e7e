package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.KINEMATIC;

import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.algebra.terms.TermSets;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import java.util.HashMap;
import java.util.Map;

/** Recognises a state whose rate has a sensor of its own, such as a position beside a speed. */
final class Kinematics {

    private Kinematics() {}

    /**
     * The usable terms, less the corrections to equations that are definitions. When one state is the measured rate of
     * another, any other term in {@code x' = v} comes from the sensors, such as a filter's lag, and would hide the physics
     * that belongs in the rate's equation.
     */
    static int[] withoutSkew(Plant plant, HorizonProblem richest, int[] usable) {
        Library library = richest.library();
        Map<Integer, Integer> definitions = new HashMap<>();
        for (int term : richest.terms()) {
            int equation = library.get(term).equation();
            if (library.get(term).formula() instanceof Expr.Variable rate
                    && rate.index() != equation
                    && rate.index() < library.variables().states().size()
                    && library.variables().orders().get(equation) == 1
                    && Math.abs(richest.coefficients()[term] - 1) < KINEMATIC
                    && standsAlone(richest, term)) {
                definitions.put(equation, term);
            }
        }
        return TermSets.union(
                plant.required(),
                TermSets.where(
                        usable,
                        term -> definitions.getOrDefault(library.get(term).equation(), term) == term));
    }

    /** Whether the rest of a term's equation is a correction of a few percent of it. */
    private static boolean standsAlone(HorizonProblem solved, int term) {
        Library library = solved.library();
        int[] own = TermSets.where(
                solved.terms(),
                other -> library.get(other).equation() == library.get(term).equation());
        Dynamics rest = new Dynamics(library, new int[0], TermSets.without(own, term), 1);
        int size = library.variables().size();
        int rate = ((Expr.Variable) library.get(term).formula()).index();
        double[] slope = new double[size];
        double correction = 0;
        double whole = 0;
        for (int e = 0; e < solved.guess().length(); e++) {
            solved.evaluateAt(e, rest);
            rest.slope(solved.coefficients(), 0, slope);
            correction += Math.pow(slope[library.get(term).equation()], 2);
            whole += Math.pow(solved.guess().nodes()[e][size + rate], 2);
        }
        return correction < Math.pow(3 * KINEMATIC, 2) * whole;
    }
}
