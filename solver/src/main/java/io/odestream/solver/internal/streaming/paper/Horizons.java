package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Element;
import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Mesher;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.settings.PaperTuning;
import java.util.ArrayList;
import java.util.List;

/** Writes the paper's problem (S.1) for a horizon: the model is to follow the smoothed data at the collocation points. */
final class Horizons {
    private final Plant plant;
    private final HorizonPlan layout;
    private final CollocationScheme scheme;
    private final Mesher mesher;

    Horizons(Plant plant, HorizonPlan layout) {
        this.plant = plant;
        this.layout = layout;
        mesher = new Mesher(plant.variables(), layout.survey());
        PaperTuning tuning = plant.settings().paper();
        scheme = switch (tuning.scheme()) {
            case RADAU -> CollocationScheme.radau(tuning.points());
            case LEGENDRE -> CollocationScheme.legendre(tuning.points());
        };
    }

    CollocationScheme scheme() {
        return scheme;
    }

    HorizonProblem problem(Segment segment, Stretch span, Shortlist shortlist) {
        double[] start = shortlist.start(plant);
        return new HorizonProblem(
                plant.library(),
                scheme,
                shortlist.terms(),
                shortlist.constraints(plant),
                layout.noise(),
                ArrivalCost.of(Evidence.none(shortlist.terms(), start)),
                mesh(segment, span),
                start);
    }

    /** The elements of a span, which end where the default method's would, with the smoothed data as the guess. */
    Trajectory mesh(Segment segment, Stretch span) {
        double length = layout.horizon() / layout.elements();
        Trajectory raw = mesher.mesh(segment.run(), span.start(), span.end(), length, false, true);
        int size = plant.variables().size();
        List<Element> elements = new ArrayList<>();
        double[][] nodes = new double[raw.length()][(scheme.points() + 1) * size];
        for (int e = 0; e < nodes.length; e++) {
            Element element = raw.element(e);
            for (int at = 0; at < nodes[e].length; at++) {
                nodes[e][at] = segment.value(at % size, element.start() + scheme.node(at / size) * element.length());
            }
            ReducedSamples[] readings = new ReducedSamples[layout.windows().length];
            for (int state = 0; state < readings.length; state++) {
                readings[state] = readings(nodes[e], state, element.length());
            }
            elements.add(new Element(
                    element.start(), element.length(), element.joined(), readings, inputs(segment, element)));
        }
        return new Trajectory(elements, nodes);
    }

    /**
     * The smoothed state at each collocation point. A point weighs as much as the raw samples nearest to it, or as those
     * behind one smoothed value if they are fewer, so that a horizon's standard errors mean what they say.
     */
    private ReducedSamples readings(double[] nodes, int state, double length) {
        int points = scheme.points();
        double samples = length / layout.survey().profile(state).spacing();
        double[][] rows = new double[points][points + 2];
        double total = 0;
        for (int k = 1; k <= points; k++) {
            double from = k == 1 ? 0 : (scheme.node(k - 1) + scheme.node(k)) / 2;
            double to = k == points ? 1 : (scheme.node(k) + scheme.node(k + 1)) / 2;
            double weight = Math.min((to - from) * samples, SavitzkyGolay.worth(layout.windows()[state]));
            rows[k - 1][k] = Math.sqrt(weight);
            rows[k - 1][points + 1] =
                    Math.sqrt(weight) * nodes[k * plant.variables().size() + state];
            total += weight;
        }
        return new ReducedSamples(rows, 0, (int) Math.ceil(total));
    }

    private double[] inputs(Segment segment, Element element) {
        int count = plant.variables().inputs().size();
        double[] inputs = new double[scheme.points() * count];
        for (int at = 0; at < inputs.length; at++) {
            // A held input that steps at the element's end still has its old value there.
            double time = Math.min(
                    element.start() + scheme.node(1 + at / count) * element.length(),
                    Math.nextDown(Math.nextDown(element.end())));
            inputs[at] = segment.value(plant.variables().size() + at % count, time);
        }
        return inputs;
    }
}
