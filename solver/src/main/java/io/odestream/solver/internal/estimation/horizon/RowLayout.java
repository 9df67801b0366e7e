package io.odestream.solver.internal.estimation.horizon;

/**
 * The columns of the short rows in which one element is worked. However many terms there are, their coefficients reach
 * an element in few ways: through what the filter carries from earlier elements, and through the forcing of each
 * variable at each collocation point. {@link TermColumns} turns those into a column for each term. From the left:
 *
 * <pre>
 *   carried (size) | forcing (size × points) | constant | the first node (size) | the next element's (size)
 * </pre>
 *
 * @param size the number of states and rates
 * @param points the number of collocation points
 */
record RowLayout(int size, int points) {
    static RowLayout of(HorizonProblem problem) {
        return new RowLayout(
                problem.library().variables().size(), problem.scheme().points());
    }

    /** Where a variable's forcing at the first point is. */
    int forcing(int variable) {
        return size + variable * points;
    }

    int constant() {
        return size + size * points;
    }

    int first() {
        return constant() + 1;
    }

    int next() {
        return first() + size;
    }

    int width() {
        return next() + size;
    }
}
