package io.odestream.solver.internal.estimation.horizon;

/**
 * The columns of the rows in which one element is worked. From the left:
 *
 * <pre>
 *   the {@link TermColumns} | the constant | the element's first node | the next element's
 * </pre>
 *
 * @param size the number of states and rates
 * @param points the number of collocation points
 * @param constant where the constant is, and so how many columns stand for the terms
 */
record RowLayout(int size, int points, int constant) {
    static RowLayout of(HorizonProblem problem, int termColumns) {
        return new RowLayout(
                problem.library().variables().size(), problem.scheme().points(), termColumns);
    }

    int first() {
        return constant + 1;
    }

    int next() {
        return first() + size;
    }

    int width() {
        return next() + size;
    }
}
