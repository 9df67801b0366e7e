package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.terms.Dynamics;

/**
 * How the coefficients of some terms stand in the rows of a {@link Sweep}. The long form of a row has a column for each
 * term and then the constant.
 */
sealed interface TermColumns permits DirectColumns, FactoredColumns {
    /** Factoring costs an expansion of every row, which pays once the rows would be this many times as long without it. */
    int WORTH_FACTORING = 2;

    static TermColumns of(HorizonProblem problem, int[] terms) {
        return terms.length > WORTH_FACTORING * FactoredColumns.width(problem)
                ? new FactoredColumns(problem, terms)
                : new DirectColumns(problem, terms.length);
    }

    RowLayout layout();

    /** Moves on to an element, and writes these columns of its equations, which are ordered as an {@link ElementMap}'s. */
    void force(Dynamics dynamics, int lane, double length, double[][] equations);

    /** The first column that the equations of a variable and of the later ones fill. */
    int firstForcedBy(int variable);

    /** Writes these columns of the filter's row i on an element's first node, from the row's long form. */
    void start(int i, double[] expanded, double[] row);

    /** Writes these columns of the filter's rows in the next element, from the rows on that element's node in this one. */
    void carry(double[][] next, double[][] known);

    /** Writes the long form of a row. */
    void expand(double[] row, double[] expanded);

    /** Adds the outer products of some rows' long forms to a lower triangle, if there is a cheaper way than to expand them. */
    boolean addProducts(double[][] rows, int count, double[][] lower);

    /** How many numbers {@link #record} writes. */
    int recordLength();

    /** Writes what {@link #apply} needs to know of the element at hand. */
    void record(double[] memory, int at);

    /** Sets the unknowns of these columns, which are zero, for a change of the coefficients in a recorded element. */
    void apply(double[] change, double[] memory, int at, double[] unknowns);
}
