package io.odestream.solver.internal.identification.constants;

import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Candidate;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.TermTemplate;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.internal.estimation.horizon.Solution;
import io.odestream.solver.internal.estimation.horizon.StructuredSolver;
import io.odestream.solver.internal.estimation.horizon.Sweep;
import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.mesh.Stretch;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.preparation.waveforms.Nudge;
import io.odestream.solver.internal.results.reporting.TraceAssembly;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evidence on the constants inside terms. Near p, {@code c g(p + δ) = c g(p) + δ c ∂g/∂p}, so each constant is one more linear
 * column of each equation, and the columns of one constant are then tied together.
 */
final class Slopes {
    /** The step in a dead time or a time constant, as a share of the time between samples. */
    private static final double TIME_NUDGE = 1e-3;

    private Slopes() {}

    /** A column: the slope of one equation in one constant. */
    private record SlopeColumn(int equation, int constant) {}

    /**
     * Fits the trajectory to some readings with the parameters held, and returns their evidence on a step in the coefficients
     * and then in the constants that are in use; null if the solve breaks down.
     */
    static Law.@Nullable Trial of(
            CollocatedLaw law, Inquiry inquiry, List<Series> states, List<Stretch> upsets, Trajectory start) {
        Formulation terms = law.terms();
        List<Candidate> candidates = new ArrayList<>(terms.candidates());
        List<SlopeColumn> columns = new ArrayList<>();
        int[] places = terms.inUse();
        for (int constant = 0; constant < places.length; constant++) {
            double nudge = law.nudges()[constant];
            List<Candidate> above =
                    terms.with(nudged(terms, places[constant], nudge)).candidates();
            List<Candidate> below =
                    terms.with(nudged(terms, places[constant], -nudge)).candidates();
            for (int equation = 0; equation < terms.variables().states().size(); equation++) {
                Expr slope = Expr.Literal.ZERO;
                for (int term = 0; term < above.size(); term++) {
                    if (terms.equations()[term] == equation
                            && terms.templates().get(term).places().contains(places[constant])) {
                        slope = slope.plus(above.get(term)
                                .formula()
                                .plus(below.get(term).formula().times(-1))
                                .times(law.coefficients()[term] / (2 * nudge)));
                    }
                }
                candidates.add(new Candidate(equation, "", slope));
                columns.add(new SlopeColumn(equation, constant));
            }
        }
        DerivedInputs derived = DerivedInputs.of(terms.variables(), candidates);
        Dataset data = derived.data(
                new Plant(inquiry.settings(), derived.library(), Constraints.NONE, new int[0], List.of()),
                inquiry,
                states,
                law.survey());
        Trajectory mesh = new Dataset(data.plant(), data.run(), data.survey(), upsets)
                .mesh(law.elementLength())
                .following(CollocationScheme.STANDARD, start);
        return mesh.length() < 2 ? null : trial(law, data, mesh, columns);
    }

    private static Law.@Nullable Trial trial(
            CollocatedLaw law, Dataset data, Trajectory mesh, List<SlopeColumn> columns) {
        int count = law.coefficients().length;
        int[] own = IntStream.range(0, count).toArray();
        double[] held = Arrays.copyOf(law.coefficients(), count + columns.size());
        HorizonProblem problem =
                HorizonProblem.of(data.plant().library(), own, Constraints.NONE, law.noise(), mesh, held);
        Solution solution = StructuredSolver.STANDARD.solve(problem.with(ArrivalCost.of(Evidence.holding(own, held))));
        if (solution.failed()) {
            return null;
        }
        Sweep sweep = new Sweep(
                problem.startingAt(solution.trajectory(), held),
                IntStream.range(0, held.length).toArray());
        Evidence evidence = sweep.evidence();
        int worst = IntStream.range(0, law.states().size())
                .boxed()
                .max(Comparator.comparingDouble(state -> Statistics.rootMeanSquare(sweep.innovations(state))))
                .orElseThrow();
        int size = count + law.nudges().length;
        IntUnaryOperator parameter = column ->
                column < count ? column : count + columns.get(column - count).constant();
        Evidence tied = new Evidence(
                IntStream.range(0, size).toArray(),
                new double[size],
                new double[size][size],
                new double[size],
                evidence.misfit());
        for (int i = 0; i < held.length; i++) {
            tied.gradient()[parameter.applyAsInt(i)] += evidence.gradient()[i];
            for (int j = 0; j < held.length; j++) {
                tied.information()[parameter.applyAsInt(i)][parameter.applyAsInt(j)] += evidence.information()[i][j];
            }
        }
        double readings = IntStream.range(0, law.states().size())
                .mapToDouble(mesh::samples)
                .sum();
        return new Law.Trial(
                tied,
                readings,
                law.states().get(worst),
                () -> TraceAssembly.of(
                                data.plant().variables(),
                                data.run(),
                                CollocationScheme.STANDARD,
                                solution.trajectory(),
                                Trajectory.EMPTY)
                        .subList(0, law.states().size()));
    }

    /** The step of the difference quotient in each constant that is in use. */
    static double[] nudges(Formulation terms, Inquiry inquiry) {
        Probe probe = terms.inUse().length == 0 ? null : new Probe(inquiry);
        return Arrays.stream(terms.inUse())
                .mapToDouble(place -> {
                    TermTemplate user = terms.templates().stream()
                            .filter(it -> it.places().contains(place))
                            .findFirst()
                            .orElseThrow();
                    return terms.role(place) != Form.Meaning.OTHER || probe == null
                            ? TIME_NUDGE * inquiry.spacing()
                            : Nudge.of(
                                    terms.values()[place],
                                    value -> probe.at(
                                            user.formula(nudged(terms, place, value - terms.values()[place]))));
                })
                .toArray();
    }

    private static double[] nudged(Formulation terms, int place, double by) {
        double[] values = terms.values().clone();
        values[place] = terms.role(place) == Form.Meaning.OTHER ? values[place] + by : Math.max(0, values[place] + by);
        return values;
    }
}
