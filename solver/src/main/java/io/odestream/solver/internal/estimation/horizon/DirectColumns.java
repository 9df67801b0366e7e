package io.odestream.solver.internal.estimation.horizon;

import io.odestream.solver.internal.algebra.terms.Dynamics;

/** A column for each term, so that a row begins with its own long form. */
final class DirectColumns implements TermColumns {
    private final RowLayout layout;
    private final int count;

    DirectColumns(HorizonProblem problem, int count) {
        this.count = count;
        layout = RowLayout.of(problem, count);
    }

    @Override
    public RowLayout layout() {
        return layout;
    }

    @Override
    public void force(Dynamics dynamics, int lane, double length, double[][] equations) {
        int points = layout.points();
        for (int c = 0; c < count; c++) {
            int top = dynamics.row(c) * points;
            for (int k = 0; k < points; k++) {
                equations[top + k][c] = length * dynamics.term(c, lane + k);
            }
        }
    }

    @Override
    public int firstForcedBy(int variable) {
        return 0;
    }

    @Override
    public void start(int i, double[] expanded, double[] row) {
        System.arraycopy(expanded, 0, row, 0, count);
    }

    @Override
    public void carry(double[][] next, double[][] known) {
        for (int i = 0; i < known.length; i++) {
            System.arraycopy(next[i], 0, known[i], 0, count);
        }
    }

    @Override
    public void expand(double[] row, double[] expanded) {
        System.arraycopy(row, 0, expanded, 0, count + 1);
    }

    @Override
    public boolean addProducts(double[][] rows, int taken, double[][] lower) {
        return false;
    }

    @Override
    public int recordLength() {
        return 0;
    }

    @Override
    public void record(double[] memory, int at) {
        // The rows themselves say all.
    }

    @Override
    public void apply(double[] change, double[] memory, int at, double[] unknowns) {
        System.arraycopy(change, 0, unknowns, 0, count);
    }
}
