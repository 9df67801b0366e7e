package io.odestream.benchmarks.plants;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Recording;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A plant with known equations, and its sensors. The same seed gives the same readings.
 *
 * @param start the states at time 0, then the rates of those of order 2
 * @param rate samples per unit of time
 * @param noise the standard deviation of a reading of any state
 * @param disturbance the random forcing of every equation, per square root of time
 * @param inputs functions of time, each read at a sample and held until the next
 * @param changes in the order of their times
 */
public record SimulatedPlant(
        List<Equation> equations,
        double[] start,
        double rate,
        double noise,
        double disturbance,
        Map<String, DoubleUnaryOperator> inputs,
        List<CoefficientChange> changes) {

    /**
     * A coefficient that moves to a new value. A term comes with a value other than zero, and goes with zero.
     *
     * @param ramp the time that the move takes; 0 for a step
     */
    public record CoefficientChange(double time, double ramp, TermRef term, double coefficient) {

        double applyTo(double before, double now) {
            return now >= time + ramp
                    ? coefficient
                    : now <= time ? before : before + (coefficient - before) * (now - time) / ramp;
        }
    }

    /** An undisturbed plant with exact sensors and no inputs. */
    public static SimulatedPlant of(double rate, double[] start, Equation... equations) {
        return new SimulatedPlant(List.of(equations), start, rate, 0, 0, Map.of(), List.of());
    }

    /** An equation of order 1. */
    public static Equation equation(String state, Term... terms) {
        return new Equation(state, 1, List.of(terms));
    }

    public static Term term(double coefficient, String term) {
        return new Term(term, coefficient, 0);
    }

    public SimulatedPlant withNoise(double level) {
        return new SimulatedPlant(equations, start, rate, level, disturbance, inputs, changes);
    }

    public SimulatedPlant withDisturbance(double level) {
        return new SimulatedPlant(equations, start, rate, noise, level, inputs, changes);
    }

    public SimulatedPlant withInput(String name, DoubleUnaryOperator input) {
        Map<String, DoubleUnaryOperator> all = new LinkedHashMap<>(inputs);
        all.put(name, input);
        return new SimulatedPlant(equations, start, rate, noise, disturbance, all, changes);
    }

    public SimulatedPlant with(CoefficientChange change) {
        List<CoefficientChange> all =
                Stream.concat(changes.stream(), Stream.of(change)).toList();
        return new SimulatedPlant(equations, start, rate, noise, disturbance, inputs, all);
    }

    /** The states, then the inputs. */
    public List<String> signals() {
        return Stream.concat(equations.stream().map(Equation::state), inputs.keySet().stream())
                .toList();
    }

    /** The equations that hold at a time. */
    public Model truth(double time) {
        List<Equation> current = new ArrayList<>();
        for (Equation equation : equations) {
            Map<String, Double> coefficients = new LinkedHashMap<>();
            equation.terms().forEach(term -> coefficients.put(term.term(), term.coefficient()));
            for (CoefficientChange change : changes) {
                if (change.term().state().equals(equation.state())) {
                    coefficients.compute(
                            change.term().term(), (term, old) -> change.applyTo(old == null ? 0 : old, time));
                }
            }
            List<Term> terms = coefficients.entrySet().stream()
                    .filter(entry -> entry.getValue() != 0)
                    .map(entry -> term(entry.getValue(), entry.getKey()))
                    .toList();
            current.add(new Equation(equation.state(), equation.order(), terms));
        }
        return Model.of(current, List.copyOf(inputs.keySet()), InputShape.HOLD);
    }

    /** The readings from time 0 to {@code duration}, made as they are asked for. */
    public Stream<Sample> samples(double duration, long seed) {
        Motion motion = new Motion(this, seed);
        return Stream.iterate(motion.next(), sample -> motion.next()).limit(Math.round(duration * rate) + 1);
    }

    public Recording record(double duration, long seed) {
        List<Sample> samples = samples(duration, seed).toList();
        double[][] columns = new double[signals().size()][samples.size()];
        for (int row = 0; row < samples.size(); row++) {
            for (int signal = 0; signal < columns.length; signal++) {
                columns[signal][row] = samples.get(row).values()[signal];
            }
        }
        return new Recording(
                signals(), samples.stream().mapToDouble(Sample::time).toArray(), columns);
    }
}
