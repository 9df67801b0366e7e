package io.odestream.solver.internal.results.realisation;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.Form;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The fitted numbers of a model: every coefficient and then every constant, both in the order of the terms. */
public final class Parameters {
    private final Model model;
    private final List<Term> terms;
    private final List<Inner> constants = new ArrayList<>();

    /** A constant, with the number of its term and its place among that term's constants. */
    public record Inner(int term, int slot, Term.Constant constant) {
        /** Whether two terms list one and the same constant. */
        public boolean isSharedWith(Inner other) {
            return constant.value() == other.constant.value() && constant.stdError() == other.constant.stdError();
        }
    }

    public Parameters(Model model) {
        this.model = model;
        terms = model.equations().stream()
                .flatMap(equation -> equation.terms().stream())
                .toList();
        for (int term = 0; term < terms.size(); term++) {
            List<Term.Constant> own = terms.get(term).constants();
            for (int slot = 0; slot < own.size(); slot++) {
                constants.add(new Inner(term, slot, own.get(slot)));
            }
        }
    }

    public List<Term> terms() {
        return terms;
    }

    public List<Inner> constants() {
        return constants;
    }

    public double[] coefficients() {
        return terms.stream().mapToDouble(Term::coefficient).toArray();
    }

    /** The form of a term, which has a place for each of its constants. */
    public Form form(int term) {
        Term written = terms.get(term);
        Form form = Form.of(written.form(), Variables.of(model).names());
        if (form.slots().size() != written.constants().size()) {
            throw new BadInputException("the term \"%s\" lists %d constants, and its form \"%s\" has %d question marks"
                    .formatted(
                            written.term(),
                            written.constants().size(),
                            written.form(),
                            form.slots().size()));
        }
        return form;
    }

    /** The values of a term's constants. */
    public double[] values(int term) {
        return terms.get(term).constants().stream()
                .mapToDouble(Term.Constant::value)
                .toArray();
    }

    /** The joint covariance. Where the model gives only standard errors, different numbers count as independent. */
    public double[][] covariance() {
        int count = terms.size();
        List<List<Double>> given = model.covariance();
        if (!given.isEmpty() && (given.size() != count || given.stream().anyMatch(row -> row.size() != count))) {
            throw new BadInputException("the model has " + count + " terms, so its covariance needs as many rows and"
                    + " columns; if you edited the terms, delete the covariance");
        }
        double[][] covariance = new double[count + constants.size()][count + constants.size()];
        for (int i = 0; i < count; i++) {
            covariance[i][i] = Math.pow(terms.get(i).stdError(), 2);
            for (int j = 0; j < given.size(); j++) {
                covariance[i][j] = (given.get(i).get(j) + given.get(j).get(i)) / 2;
            }
        }
        for (int c = 0; c < constants.size(); c++) {
            double[] row = row(constants.get(c));
            for (int j = 0; j <= count + c; j++) {
                covariance[count + c][j] = row[j];
                covariance[j][count + c] = row[j];
            }
        }
        return covariance;
    }

    private double[] row(Inner inner) {
        double[] row = new double[terms.size() + constants.size()];
        List<Double> given = inner.constant().covariance();
        if (given.isEmpty() || model.covariance().isEmpty()) {
            for (int c = 0; c < constants.size(); c++) {
                row[terms.size() + c] = inner.isSharedWith(constants.get(c))
                        ? Math.pow(inner.constant().stdError(), 2)
                        : 0;
            }
        } else if (given.size() == row.length) {
            Arrays.setAll(row, given::get);
        } else {
            throw new BadInputException(
                    "the model has " + row.length + " coefficients and constants, so the covariance of a constant in \""
                            + terms.get(inner.term()).term()
                            + "\" needs as many entries; if you edited the terms, delete the covariance");
        }
        return row;
    }
}
