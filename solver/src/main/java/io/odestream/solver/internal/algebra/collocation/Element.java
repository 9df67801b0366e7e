package io.odestream.solver.internal.algebra.collocation;

/**
 * One finite element with its data.
 *
 * @param joined whether it continues the element before it. After an outage, or in a new run, the state starts afresh
 * @param readings one for each measured state
 * @param inputs input {@code u} at collocation point {@code k} (1 to K) is at {@code (k − 1) * inputCount + u}
 */
public record Element(double start, double length, boolean joined, ReducedSamples[] readings, double[] inputs) {
    public double end() {
        return start + length;
    }
}
