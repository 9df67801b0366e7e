package io.odestream.solver.internal.identification.responses;

import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import java.util.List;
import java.util.stream.IntStream;

/** Whitened rows: the errors of a response, and how its prediction moves with each of some parameters. */
record Linearisation(List<double[]> slopes, double[] errors) {

    private static final int FOLDS = 5;

    Evidence evidence() {
        return evidence(0, errors.length);
    }

    /** On a step in the parameters, for innovations of variance 1. A parameter whose slope overflows gets none. */
    Evidence evidence(int from, int to) {
        int count = slopes.size();
        double[][] information = new double[count][count];
        double[] gradient = new double[count];
        int[] finite = new int[count];
        int known = 0;
        for (int i = 0; i < count; i++) {
            double[] slope = slopes.get(i);
            double[] own = Vectors.dots(slope, slope, errors, from, to);
            if (Double.isFinite(own[0])) {
                information[i][i] = own[0];
                gradient[i] = own[1];
                for (int k = 0; k < known; k += 2) {
                    int one = finite[k];
                    int other = finite[Math.min(k + 1, known - 1)];
                    double[] pair = Vectors.dots(slope, slopes.get(one), slopes.get(other), from, to);
                    information[i][one] = information[one][i] = pair[0];
                    information[i][other] = information[other][i] = pair[1];
                }
                finite[known++] = i;
            }
        }
        return new Evidence(
                IntStream.range(0, count).toArray(),
                new double[count],
                information,
                gradient,
                Cholesky.dot(errors, errors, from, to));
    }

    /** The evidence of each of so many equal parts of the rows. */
    List<Evidence> parts(int parts) {
        return IntStream.range(0, parts)
                .mapToObj(part -> evidence(part * errors.length / parts, (part + 1) * errors.length / parts))
                .toList();
    }

    /** The mean square of these errors in each fifth of the rows, by a fit of the other four fifths of {@code fitted}. */
    double[] heldOut(Linearisation fitted) {
        List<double[]> steps = fitted.stepsWithoutEach(FOLDS);
        double[] squares = new double[FOLDS];
        for (int fold = 0; fold < FOLDS; fold++) {
            double[] left = errorsAfter(steps.get(fold));
            int from = fold * left.length / FOLDS;
            int to = (fold + 1) * left.length / FOLDS;
            squares[fold] = Cholesky.dot(left, left, from, to) / Math.max(to - from, 1);
        }
        return squares;
    }

    /** The step that is best when one of so many parts is left out, for each. */
    List<double[]> stepsWithoutEach(int count) {
        List<Evidence> parts = parts(count);
        Evidence whole = parts.stream().reduce(Evidence::plus).orElseThrow();
        // The slope of the whole is taken out: at a bound or along a flat valley it is not zero, and no part causes it.
        Evidence level = new Evidence(whole.terms(), whole.centre(), whole.information(), new double[slopes.size()], 0);
        // A trace of the part stays in, so that what only it determines keeps its value.
        return parts.stream()
                .map(part -> {
                    Evidence rest = level.plus(part, Evidence.TRACE - 1);
                    Vectors.add(rest.gradient(), 1.0 / count, whole.gradient(), 0, slopes.size());
                    return step(rest);
                })
                .toList();
    }

    /** The errors after a step in the parameters. */
    double[] errorsAfter(double[] step) {
        double[] left = errors.clone();
        for (int i = 0; i < step.length; i++) {
            Vectors.add(left, -step[i], slopes.get(i), 0, left.length);
        }
        return left;
    }

    /** The step to the minimum of some evidence. */
    static double[] step(Evidence evidence) {
        return new Cholesky(evidence.information(), evidence.terms()).solve(evidence.gradient());
    }
}
