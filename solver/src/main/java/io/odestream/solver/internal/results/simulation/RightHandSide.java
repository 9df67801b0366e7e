package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.MathFunction;
import io.odestream.solver.internal.algebra.terms.Tape;
import io.odestream.solver.internal.results.realisation.Port;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The slopes dx/dτ of a model, their Jacobian or its outputs, for several runs (lanes) that each have their own coefficients. In all
 * arrays, item {@code i} of a lane is at {@code i * lanes + lane}.
 */
final class RightHandSide {
    /**
     * A sign turns from −1 to 1 over this share of its argument's scale. An exact sign chatters without end when friction
     * holds a body at rest; this one is merely stiff there. It is a hundred times the integrators' tolerance.
     */
    private static final double SIGN_WIDTH = 1e-5;

    private final Drive drive;
    private final Tape tape;
    private final Port[] ports;
    private final Past[] pasts;
    private final int size;
    private final int time;
    private final int outputs;
    private final int lanes;

    private RightHandSide(Scenario scenario, List<Expr> formulas, int lanes) {
        this.lanes = lanes;
        drive = scenario.drive();
        ports = scenario.system().ports().toArray(Port[]::new);
        pasts = new Past[lanes];
        size = scenario.size();
        time = scenario.system().time();
        outputs = formulas.size();
        tape = new Tape(formulas, scenario.system().firstPort() + ports.length, lanes);
    }

    /** Some of the formulas of the scenario's system. */
    static RightHandSide of(Scenario scenario, List<Expr> formulas, int lanes) {
        return new RightHandSide(
                scenario,
                formulas.stream().map(formula -> softened(formula, scenario)).toList(),
                lanes);
    }

    /** By rows, for one lane. */
    static RightHandSide jacobian(Scenario scenario) {
        List<Expr> partials = scenario.system().slopes().stream()
                .map(slope -> softened(slope, scenario))
                .flatMap(slope -> IntStream.range(0, scenario.size()).mapToObj(slope::derivative))
                .toList();
        return new RightHandSide(scenario, partials, 1);
    }

    void setRun(int lane, double[] coefficients, Past past) {
        pasts[lane] = past;
        for (int term = 0; term < coefficients.length; term++) {
            tape.set(size + term, lane, coefficients[term]);
        }
    }

    /** The formulas times the length of the interval, which turns slopes in time into slopes in τ. */
    double[] at(double tau, double[] states) {
        return evaluate(tau, states, drive.length(), new double[outputs * lanes]);
    }

    /** The same into an array. */
    void write(double tau, double[] states, double[] result) {
        evaluate(tau, states, drive.length(), result);
    }

    /** The formulas themselves at a knot. */
    double[] atKnot(int knot, double[] states) {
        drive.stopAt(knot);
        return evaluate(0, states, 1, new double[outputs * lanes]);
    }

    private double[] evaluate(double tau, double[] states, double factor, double[] result) {
        for (int i = 0; i < size; i++) {
            for (int lane = 0; lane < lanes; lane++) {
                tape.set(i, lane, states[i * lanes + lane]);
            }
        }
        setInAllLanes(time, drive.time(tau));
        for (int t = 0; t < ports.length; t++) {
            if (ports[t].ofInput()) {
                setInAllLanes(time + 1 + t, drive.input(t, tau));
            } else {
                setFromPasts(time + 1 + t, ports[t], drive.elapsed(tau), states);
            }
        }
        tape.run();
        for (int i = 0; i < outputs; i++) {
            for (int lane = 0; lane < lanes; lane++) {
                result[i * lanes + lane] = factor * tape.get(i, lane);
            }
        }
        return result;
    }

    private void setInAllLanes(int variable, double value) {
        for (int lane = 0; lane < lanes; lane++) {
            tape.set(variable, lane, value);
        }
    }

    private void setFromPasts(int variable, Port port, double now, double[] states) {
        for (int lane = 0; lane < lanes; lane++) {
            tape.set(
                    variable,
                    lane,
                    pasts[lane].value(port.index(), port.delay(), now, states[port.index() * lanes + lane]));
        }
    }

    /** The formula with {@code z / √(z² + width²)} for each {@code sign(z)} that depends on a state or rate. */
    private static Expr softened(Expr formula, Scenario scenario) {
        if (!(formula instanceof Expr.Call call) || call.function() != MathFunction.SIGN) {
            return formula.mapParts(part -> softened(part, scenario));
        }
        Expr z = softened(call.argument(), scenario);
        Expr squaredWidth = new Expr.Literal(0);
        for (int i = 0; i < scenario.size(); i++) {
            squaredWidth = squaredWidth.plus(
                    z.derivative(i).times(SIGN_WIDTH * scenario.scale()[i]).power(2));
        }
        if (squaredWidth.isZero()) {
            return MathFunction.SIGN.of(z);
        }
        Expr neverZero = z.power(2).plus(squaredWidth).plus(new Expr.Literal(Double.MIN_NORMAL));
        return z.times(MathFunction.SQRT.of(neverZero).power(-1));
    }
}
