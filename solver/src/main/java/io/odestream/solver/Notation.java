package io.odestream.solver;

import io.odestream.solver.internal.results.notation.Latex;
import io.odestream.solver.internal.results.notation.PlainText;
import io.odestream.solver.internal.results.notation.Python;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Relation;
import io.odestream.solver.model.Response;
import io.odestream.solver.model.Term;

/**
 * Equations written out for people and for other programs. Text and LaTeX show the digits that a coefficient's standard
 * error supports; Python has them all.
 *
 * <p>The LaTeX is for math mode, in KaTeX or with {@code amsmath}. It takes a model because only the names of the signals
 * tell whether {@code a/b} is a quotient or one name.
 */
public final class Notation {
    private Notation() {}

    /** An equation as a person would write it: {@code prey' = 1.0004 prey - 0.010003 prey*fox}. */
    public static String text(Equation equation) {
        return PlainText.of(equation);
    }

    /** A relation, with the sign that marks it as no law of the plant: {@code flow ≈ 1.2 + 0.43 delay(speed, 2)}. */
    public static String relation(Relation relation) {
        return PlainText.of(relation);
    }

    /** A term with those digits of its constants that their standard errors support. */
    public static String term(Term term) {
        return PlainText.spelling(term);
    }

    /** A response in words: {@code u → y: gain 0.800 ± 0.004, time constant 50.0 ± 0.3, dead time 15.40 ± 0.05}. */
    public static String response(Response response) {
        return PlainText.of(response);
    }

    /** All equations of a model in one {@code aligned} environment. */
    public static String latex(Model model) {
        return new Latex(model).system();
    }

    /** One equation in the signals of a model. It need not be one of the model's own. */
    public static String latex(Model model, Equation equation) {
        return new Latex(model).equation(equation);
    }

    /** One term, ready to follow a coefficient. A term that is not in the model's signals is shown as it is spelt. */
    public static String latexTerm(Model model, String term) {
        return new Latex(model).term(term);
    }

    /**
     * A Python module, needing only numpy, whose function {@code rhs(t, y, *inputs)} suits scipy's {@code solve_ivp}.
     * If the model has delays, lags or equations of order 0, the module also has {@code simulate(times, start, *inputs)}.
     *
     * @throws io.odestream.solver.data.BadInputException if the model has no equations, or a term cannot be read
     */
    public static String python(Model model) {
        return Python.of(model);
    }
}
