package io.odestream.solver.internal.streaming.paper;

import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.preparation.mesh.Stretch;

/**
 * What one solved horizon says of the coefficients.
 *
 * @param evidence centred on the solver's coefficients
 */
record HorizonFit(Stretch span, Evidence evidence) {

    double[] coefficients() {
        return evidence.centre();
    }

    /** The share of their data that two horizons have in common, which is about how their errors correlate. */
    double overlap(HorizonFit other) {
        double shared = Math.min(span.end(), other.span.end()) - Math.max(span.start(), other.span.start());
        return Math.max(shared, 0) / Math.sqrt(span.length() * other.span.length());
    }
}
