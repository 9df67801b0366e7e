package io.odestream.solver.internal.estimation.ipopt;

import io.odestream.solver.internal.algebra.collocation.ReducedSamples;
import io.odestream.solver.internal.algebra.collocation.Trajectory;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.terms.Dynamics;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.MathFunction;
import io.odestream.solver.internal.estimation.horizon.ArrivalCost;
import io.odestream.solver.internal.estimation.horizon.HorizonProblem;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import io.odestream.solver.settings.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A horizon problem in simultaneous form: every node, jump and coefficient is an unknown. The constraints are the
 * {@link CollocationConstraints} equations, then linear ones, and all are to be zero.
 */
final class Program {
    /** A jump starts at the guess's own, up to so many standard deviations; the rest is a constraint not yet met. */
    private static final double LARGEST_FIRST_JUMP = 3;

    private static final Range POSITIVE = new Range(0, Double.POSITIVE_INFINITY);

    private final HorizonProblem problem;
    private final Trajectory guess;
    private final int size;
    private final int points;
    private final Scales scales;
    private final Unknowns unknowns;
    private final NlpObjective cost;
    private final CollocationConstraints collocation;
    private final Triplets linear = new Triplets();
    private final List<Double> linearAtOrigin = new ArrayList<>();

    Program(HorizonProblem problem, Settings settings) {
        this.problem = problem;
        guess = problem.guess();
        size = problem.library().variables().size();
        points = problem.scheme().points();
        Dynamics dynamics = new Dynamics(problem.library(), problem.terms(), problem.terms(), points);
        scales = Scales.of(problem, dynamics);
        unknowns = new Unknowns(problem, scales, settings.knowledge().stateBounds());
        cost = new NlpObjective(unknowns, problem.arrival().past(), scales.cost());
        collocation = new CollocationConstraints(problem, unknowns, dynamics);
        for (int e = 0; e < guess.length(); e++) {
            addReadings(e);
            for (int i = 0; i < size && guess.continues(e + 1); i++) {
                addJump(e, i);
            }
        }
        if (guess.length() > 0 && problem.arrival().leadsInto(guess.element(0))) {
            addArrival(problem.arrival());
        }
        problem.constraints().equalities().forEach(this::addEquality);
        addPenalty(settings.tuning());
    }

    private void addReadings(int element) {
        for (int state = 0; state < problem.noise().sensor().length; state++) {
            ReducedSamples readings = guess.element(element).readings()[state];
            double weight = 1 / problem.noise().sensor()[state];
            double[][] rows = new double[readings.rows().length][points + 2];
            for (int r = 0; r < rows.length; r++) {
                double[] reading = readings.rows()[r];
                Arrays.setAll(rows[r], k -> weight * reading[k]);
                rows[r][points + 1] = weight * ReducedSamples.error(reading, guess.nodes()[element], state, size);
            }
            cost.addSquares(nodesOf(element, state), rows);
            cost.addConstant(weight * weight * readings.residual());
        }
    }

    /** The jump {@code w} after an element, with its cost and {@code x(next start) − x(end) − w = 0}. */
    private void addJump(int element, int variable) {
        double deviation = problem.noise().jump(variable, guess.element(element));
        double spread = problem.noise().spread()[variable];
        double gap = guess.nodes()[element + 1][variable] - guess.value(problem.scheme(), element, 1, variable);
        double start = Math.copySign(Math.min(Math.abs(gap), LARGEST_FIRST_JUMP * deviation), gap);
        int jump = unknowns.add(scales.jump(deviation, spread), Range.ALL, start);
        cost.addSquares(new int[] {jump}, new double[] {1 / deviation, 0});
        int[] columns = Arrays.copyOf(nodesOf(element, variable), points + 3);
        columns[points + 1] = jump;
        columns[points + 2] = unknowns.node(element + 1, 0, variable);
        double[] weights = new double[columns.length];
        Arrays.setAll(weights, k -> k <= points ? -problem.scheme().endWeight(k) : k == points + 1 ? -1 : 1);
        constrain(columns, weights, gap);
    }

    private void addArrival(ArrivalCost arrival) {
        int[] terms = problem.terms();
        int[] columns = IntStream.range(0, terms.length + size)
                .map(j -> j < terms.length ? j : unknowns.node(0, 0, j - terms.length))
                .toArray();
        double[][] rows = new double[arrival.rows().length][columns.length + 1];
        for (int r = 0; r < rows.length; r++) {
            double[] given = arrival.rows()[r];
            rows[r][columns.length] = given[terms.length];
            for (int j = 0; j < columns.length; j++) {
                boolean coefficient = j < terms.length;
                double centre = coefficient ? arrival.past().centre()[terms[j]] : arrival.state()[j - terms.length];
                rows[r][j] = given[coefficient ? j : j + 1];
                rows[r][columns.length] -= rows[r][j] * (unknowns.origin(columns[j]) - centre);
            }
        }
        cost.addSquares(columns, rows);
    }

    private void addEquality(Constraints.Equality equality) {
        int[] terms = problem.terms();
        double[] weights = Arrays.stream(terms)
                .mapToDouble(term -> equality.weights()[term])
                .toArray();
        constrain(IntStream.range(0, terms.length).toArray(), weights, -equality.shortfall(problem.coefficients()));
    }

    /**
     * The paper adds {@code λ (ρ |ξ|₁ + (1 − ρ) |ξ|² / 2)} to {@code Σ (y − x)² / 2M} over M samples. On the scale of χ²
     * that is 2M / σ² times as much, where σ² is the sensors' mean variance. For ℓ1, ξ is split into two parts above zero.
     */
    private void addPenalty(Tuning tuning) {
        double[] sensor = problem.noise().sensor();
        double weight = 2
                * tuning.penalty()
                * IntStream.range(0, sensor.length).mapToDouble(guess::samples).sum()
                / Arrays.stream(sensor).map(level -> level * level).sum();
        for (int c = 0; c < problem.terms().length && weight > 0; c++) {
            double origin = unknowns.origin(c);
            double root = Math.sqrt(weight * (1 - tuning.l1Share()) / 2);
            cost.addSquares(new int[] {c}, new double[] {root, -root * origin});
            if (tuning.l1Share() > 0) {
                int plus = unknowns.add(unknowns.unit(c), POSITIVE, Math.max(origin, 0));
                int minus = unknowns.add(unknowns.unit(c), POSITIVE, Math.max(-origin, 0));
                cost.addLinear(plus, weight * tuning.l1Share());
                cost.addLinear(minus, weight * tuning.l1Share());
                constrain(new int[] {c, plus, minus}, new double[] {1, -1, 1}, origin);
            }
        }
    }

    /** Requires {@code atOrigin + Σ weight × (value − origin) = 0}, scaled so that its largest entry is 1. */
    private void constrain(int[] columns, double[] weights, double atOrigin) {
        double largest = 0;
        for (int j = 0; j < columns.length; j++) {
            largest = Math.max(largest, Math.abs(weights[j] * unknowns.unit(columns[j])));
        }
        if (largest == 0) {
            return;
        }
        for (int j = 0; j < columns.length; j++) {
            if (weights[j] != 0) {
                linear.add(constraints(), columns[j], weights[j] * unknowns.unit(columns[j]) / largest);
            }
        }
        linearAtOrigin.add(atOrigin / largest);
    }

    private int[] nodesOf(int element, int variable) {
        int[] columns = new int[points + 1];
        Arrays.setAll(columns, k -> unknowns.node(element, k, variable));
        return columns;
    }

    /** Whether a term holds the sign of a state or rate. */
    boolean hasDiscontinuousTerms() {
        return Arrays.stream(problem.terms())
                .anyMatch(term -> isDiscontinuous(problem.library().get(term).formula()));
    }

    private boolean isDiscontinuous(Expr formula) {
        if (formula instanceof Expr.Call call && call.function() == MathFunction.SIGN) {
            return IntStream.range(0, size).anyMatch(call::uses);
        }
        return formula.parts().stream().anyMatch(this::isDiscontinuous);
    }

    Unknowns unknowns() {
        return unknowns;
    }

    NlpObjective cost() {
        return cost;
    }

    int constraints() {
        return collocation.count() + linearAtOrigin.size();
    }

    double[] residuals(double[] point) {
        double[] residuals = new double[constraints()];
        collocation.writeResiduals(point, residuals);
        for (int row = 0; row < linearAtOrigin.size(); row++) {
            residuals[collocation.count() + row] = linearAtOrigin.get(row);
        }
        linear.multiply(point, residuals);
        return residuals;
    }

    Triplets jacobian(double[] point) {
        Triplets jacobian = linear.times(1);
        collocation.addJacobian(point, jacobian);
        return jacobian;
    }

    /** The lower triangle of the Hessian of {@code costWeight × cost + multipliers · residuals}. */
    Triplets hessian(double[] point, double costWeight, double[] multipliers) {
        Triplets hessian = cost.hessian(costWeight);
        collocation.addHessian(point, multipliers, hessian);
        return hessian;
    }
}
