package io.odestream.solver.internal.algebra.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The right-hand side {@code x' = Θ(x, u) Ξ} of the first-order system and its Jacobian, at several points (lanes) at a
 * time. A state of order 2 contributes the known row {@code x' = rate}. It serves one thread.
 */
public final class Dynamics {
    private final int size;
    private final int[] columns;
    private final int[] rows;
    private final int[] rateOf;
    private final Tape tape;

    /** For each partial derivative that is not always zero: its candidate, and its place in the Jacobian. */
    private final int[] partialTerm;

    private final int[] partialPlace;

    /**
     * @param active the terms whose coefficients may differ from zero
     * @param columns the terms to evaluate, {@code active} among them
     */
    public Dynamics(Library library, int[] active, int[] columns, int lanes) {
        Variables variables = library.variables();
        this.size = variables.size();
        this.columns = columns;
        rateOf = new int[variables.states().size()];
        Arrays.setAll(rateOf, variables::driven);
        rows = new int[columns.length];
        List<Expr> formulas = new ArrayList<>();
        for (int c = 0; c < columns.length; c++) {
            rows[c] = rateOf[library.get(columns[c]).equation()];
            formulas.add(library.get(columns[c]).formula());
        }
        int[] terms = new int[active.length * size];
        int[] places = new int[terms.length];
        int partials = 0;
        for (int term : active) {
            for (int v = 0; v < size; v++) {
                Expr partial = library.get(term).formula().derivative(v);
                if (!partial.isZero()) {
                    formulas.add(partial);
                    terms[partials] = term;
                    places[partials++] = rateOf[library.get(term).equation()] * size + v;
                }
            }
        }
        for (int v = 0; v < size; v++) {
            formulas.add(new Expr.Variable(v));
        }
        partialTerm = Arrays.copyOf(terms, partials);
        partialPlace = Arrays.copyOf(places, partials);
        tape = new Tape(formulas, size + variables.inputs().size(), lanes);
    }

    /** Sets a state, rate or input. */
    public void set(int variable, int lane, double value) {
        tape.set(variable, lane, value);
    }

    /** Evaluates the terms at the points that were set. */
    public void evaluate() {
        tape.run();
    }

    /**
     * Evaluates the first {@code count} lanes, and writes what {@link #slope} and {@link #jacobian} would for each of them,
     * with an array of lanes in the place of each number.
     */
    public void linearise(double[] coefficients, int count, double[][] slopes, double[][] jacobians) {
        tape.run(count);
        for (double[] lanes : slopes) {
            Arrays.fill(lanes, 0, count, 0);
        }
        for (double[] lanes : jacobians) {
            Arrays.fill(lanes, 0, count, 0);
        }
        for (int state = 0; state < rateOf.length; state++) {
            if (rateOf[state] != state) {
                tape.addTo(slopes[state], 1, columns.length + partialTerm.length + rateOf[state], count);
                Arrays.fill(jacobians[state * size + rateOf[state]], 0, count, 1);
            }
        }
        for (int c = 0; c < columns.length; c++) {
            if (coefficients[columns[c]] != 0) {
                tape.addTo(slopes[rows[c]], coefficients[columns[c]], c, count);
            }
        }
        for (int p = 0; p < partialTerm.length; p++) {
            tape.addTo(jacobians[partialPlace[p]], coefficients[partialTerm[p]], columns.length + p, count);
        }
        leaveOutInfiniteSlopes(coefficients, count, jacobians);
    }

    /** They are rare, and a test of each partial derivative would keep the sums from being vectorised. */
    private void leaveOutInfiniteSlopes(double[] coefficients, int count, double[][] jacobians) {
        for (int lane = 0; lane < count; lane++) {
            double sum = 0;
            for (double[] lanes : jacobians) {
                sum += lanes[lane];
            }
            if (!Double.isFinite(sum)) {
                double[] finite = new double[jacobians.length];
                jacobian(coefficients, lane, finite);
                for (int place = 0; place < finite.length; place++) {
                    jacobians[place][lane] = finite[place];
                }
            }
        }
    }

    /** The variable whose derivative a column adds to. */
    public int row(int column) {
        return rows[column];
    }

    /** The value of the term in a column. */
    public double term(int column, int lane) {
        return tape.get(column, lane);
    }

    /** Writes x'. */
    public void slope(double[] coefficients, int lane, double[] slope) {
        Arrays.fill(slope, 0, size, 0);
        for (int state = 0; state < rateOf.length; state++) {
            if (rateOf[state] != state) {
                slope[state] = tape.get(columns.length + partialTerm.length + rateOf[state], lane);
            }
        }
        for (int c = 0; c < columns.length; c++) {
            double coefficient = coefficients[columns[c]];
            if (coefficient != 0) {
                slope[rows[c]] += coefficient * tape.get(c, lane);
            }
        }
    }

    /** Adds to each active term's entry of {@code byTerm} its partial derivatives, weighted by their places in the Jacobian. */
    public void addWeightedPartials(double[] weights, int lane, double[] byTerm) {
        for (int p = 0; p < partialTerm.length; p++) {
            double partial = tape.get(columns.length + p, lane);
            if (Double.isFinite(partial)) {
                byTerm[partialTerm[p]] += weights[partialPlace[p]] * partial;
            }
        }
    }

    /** Writes ∂x'/∂x by rows. An infinite slope, as of a square root at zero, counts as none. */
    public void jacobian(double[] coefficients, int lane, double[] jacobian) {
        Arrays.fill(jacobian, 0, size * size, 0);
        for (int state = 0; state < rateOf.length; state++) {
            if (rateOf[state] != state) {
                jacobian[state * size + rateOf[state]] = 1;
            }
        }
        for (int p = 0; p < partialTerm.length; p++) {
            double partial = tape.get(columns.length + p, lane);
            if (Double.isFinite(partial)) {
                jacobian[partialPlace[p]] += coefficients[partialTerm[p]] * partial;
            }
        }
    }
}
