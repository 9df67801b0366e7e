package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.SURPRISE;
import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.RARE;

import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Statistics;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds moments at which something outside the equations struck the plant or its sensors. One such kick would otherwise
 * pass for a steady disturbance, or draw in terms to explain it.
 */
final class Upsets {

    private Upsets() {}

    /** The spans around the surprises in a fit; none if there are many. */
    static List<Stretch> in(HorizonProblem solved) {
        Sweep sweep = new Sweep(solved);
        sweep.evidence();
        Trajectory trajectory = solved.guess();
        BitSet struck = new BitSet();
        for (int state = 0; state < solved.noise().sensor().length; state++) {
            double[] innovations = sweep.innovations(state);
            double limit = SURPRISE * Statistics.scale(innovations, 0.5);
            for (int e = 0; e < innovations.length; e++) {
                if (Math.abs(innovations[e]) > limit) {
                    struck.set(e);
                }
            }
        }
        if (struck.cardinality() > 2 + trajectory.length() / RARE) {
            return List.of();
        }
        // A kick late in an element shows only in the next.
        return struck.stream()
                .mapToObj(e -> new Stretch(
                        trajectory.element(Math.max(e - 1, 0)).start(),
                        trajectory.element(e).end()))
                .toList();
    }

    /** Elements without those in some upsets, so that the state starts afresh after each. */
    static Trajectory cut(Trajectory whole, List<Stretch> upsets) {
        List<Element> elements = new ArrayList<>();
        List<double[]> nodes = new ArrayList<>();
        boolean broken = false;
        for (int e = 0; e < whole.length(); e++) {
            Element element = whole.element(e);
            double middle = element.start() + element.length() / 2;
            boolean inside = upsets.stream().anyMatch(upset -> middle > upset.start() && middle < upset.end());
            if (!inside) {
                elements.add(
                        broken
                                ? new Element(
                                        element.start(), element.length(), false, element.readings(), element.inputs())
                                : element);
                nodes.add(whole.nodes()[e]);
            }
            broken = inside;
        }
        return new Trajectory(elements, nodes.toArray(double[][]::new));
    }
}
