package io.odestream.solver.internal.results.simulation;

import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.jspecify.annotations.Nullable;

/** Hipparchus's Dormand-Prince 8(5,3), which crosses a long interval in few steps. */
final class EighthOrder implements Explicit, OrdinaryDifferentialEquation {
    private final VectorField slopes;
    private final DormandPrince853Integrator integrator;
    private final int size;

    /** @param allowed the error of each variable in a step */
    EighthOrder(VectorField slopes, double[] allowed) {
        this.slopes = slopes;
        size = allowed.length;
        integrator = new DormandPrince853Integrator(0, 1, allowed, Ensemble.filled(size, RELATIVE_TOLERANCE));
        integrator.setInitialStepSize(1);
        integrator.setMaxEvaluations(MOST_EVALUATIONS);
    }

    @Override
    public double @Nullable [] cross(double[] states) {
        try {
            return integrator.integrate(this, new ODEState(0, states), 1).getPrimaryState();
        } catch (MathRuntimeException tooStiffOrNotFinite) {
            return null;
        }
    }

    @Override
    public int getDimension() {
        return size;
    }

    @Override
    public double[] computeDerivatives(double tau, double[] states) {
        double[] derivatives = new double[size];
        slopes.write(tau, states, derivatives);
        return derivatives;
    }
}
