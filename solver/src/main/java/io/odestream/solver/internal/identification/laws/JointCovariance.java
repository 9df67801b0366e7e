package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.algebra.evidence.Cholesky;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The covariance of all a model's numbers: its coefficients and then its constants, both in the order of the terms. */
public final class JointCovariance {
    private JointCovariance() {}

    public static List<Term> terms(List<Equation> equations) {
        return equations.stream().flatMap(equation -> equation.terms().stream()).toList();
    }

    /** The numbers themselves. */
    public static double[] values(List<Equation> equations) {
        return DoubleStream.concat(
                        terms(equations).stream().mapToDouble(Term::coefficient),
                        constants(equations).stream().mapToDouble(Term.Constant::value))
                .toArray();
    }

    private static List<Term.Constant> constants(List<Equation> equations) {
        return terms(equations).stream()
                .flatMap(term -> term.constants().stream())
                .toList();
    }

    /** As a model states it. Where it gives only standard errors, the numbers are taken to be independent. */
    public static double[][] of(Model model) {
        List<Term> terms = terms(model.equations());
        List<Term.Constant> constants = constants(model.equations());
        int size = terms.size() + constants.size();
        double[][] joint = new double[size][size];
        for (int i = 0; i < size; i++) {
            boolean coefficient = i < terms.size();
            joint[i][i] = Math.pow(
                    coefficient
                            ? terms.get(i).stdError()
                            : constants.get(i - terms.size()).stdError(),
                    2);
            List<Double> row = !coefficient
                    ? constants.get(i - terms.size()).covariance()
                    : i < model.covariance().size() ? model.covariance().get(i) : List.of();
            for (int j = 0; j < Math.min(row.size(), size); j++) {
                joint[i][j] = row.get(j);
                joint[j][i] = row.get(j);
            }
        }
        return joint;
    }

    /** A model of some equations, with its standard errors from such a covariance. */
    public static Model model(List<Equation> equations, List<String> inputs, InputShape shape, double[][] joint) {
        int count = terms(equations).size();
        int coefficient = 0;
        int constant = count;
        List<Equation> stated = new ArrayList<>();
        for (Equation equation : equations) {
            List<Term> terms = new ArrayList<>();
            for (Term term : equation.terms()) {
                List<Term.Constant> constants = new ArrayList<>();
                for (Term.Constant it : term.constants()) {
                    constants.add(new Term.Constant(
                            it.value(), error(joint, constant), row(joint[constant++], joint.length)));
                }
                terms.add(new Term(
                        term.term(),
                        term.coefficient(),
                        error(joint, coefficient++),
                        term.stability(),
                        term.form(),
                        constants));
            }
            stated.add(new Equation(equation.state(), equation.order(), terms));
        }
        return new Model(
                Status.CONVERGED,
                stated,
                inputs,
                shape,
                Arrays.stream(joint, 0, count).map(row -> row(row, count)).toList(),
                Map.of(),
                List.of(),
                List.of());
    }

    /** {@code J Σ Jᵀ}, for numbers that move with some parameters by the rows of J. */
    public static double[][] through(double[][] slopes, double[][] covariance) {
        double[][] joint = new double[slopes.length][slopes.length];
        for (int i = 0; i < slopes.length; i++) {
            double[] own = slopes[i];
            double[] spread = Arrays.stream(covariance)
                    .mapToDouble(row -> Cholesky.dot(row, own))
                    .toArray();
            Arrays.setAll(joint[i], j -> Cholesky.dot(slopes[j], spread));
        }
        return joint;
    }

    private static double error(double[][] joint, int place) {
        return Math.sqrt(Math.max(joint[place][place], 0));
    }

    private static List<Double> row(double[] values, int length) {
        return Arrays.stream(values, 0, length).boxed().toList();
    }
}
