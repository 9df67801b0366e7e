package io.odestream.solver.internal.results.notation;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.MathFunction;
import io.odestream.solver.internal.algebra.terms.TermParser;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Term;
import java.util.List;
import java.util.stream.Collectors;

/** Equations in the signals of one model, as LaTeX that KaTeX understands too. */
public final class Latex extends Typesetter {
    private final Model model;
    private final Variables variables;

    public Latex(Model model) {
        this.model = model;
        variables = Variables.of(model);
    }

    public String system() {
        return model.equations().stream()
                .map(equation -> "  " + leftSide(equation) + " &= " + rightSide(equation))
                .collect(Collectors.joining(" \\\\\n", "\\begin{aligned}\n", "\n\\end{aligned}"));
    }

    public String equation(Equation equation) {
        return leftSide(equation) + " = " + rightSide(equation);
    }

    public String term(String term) {
        try {
            return operand(TermParser.parse(term, variables.names()));
        } catch (BadInputException notInTheseSignals) {
            return LatexNames.of(term);
        }
    }

    private static String leftSide(Equation equation) {
        return LatexNames.of(equation.state()) + "'".repeat(equation.order());
    }

    private String rightSide(Equation equation) {
        SignedSum sum = new SignedSum();
        for (Term term : equation.terms()) {
            sum.add(
                    term.coefficient() < 0,
                    product(List.of(scientific(Digits.of(term)), term(PlainText.spelling(term)))));
        }
        return sum.toString();
    }

    private static String scientific(String digits) {
        return digits.replaceFirst("e(-?\\d+)$", " \\\\times 10^{$1}").replace("Infinity", "\\infty");
    }

    @Override
    String number(double size) {
        return scientific(Digits.exact(size));
    }

    @Override
    String variable(int index) {
        String name = variables.names().get(index);
        boolean rate = index >= variables.states().size() && index < variables.size();
        return rate ? "{" + LatexNames.of(name.substring(0, name.length() - 1)) + "'}" : LatexNames.of(name);
    }

    @Override
    String operator(String name) {
        return "\\operatorname{" + name + "}";
    }

    @Override
    String call(MathFunction function, String argument) {
        return switch (function) {
            case SQRT -> "\\sqrt{" + argument + "}";
            case ABS -> "\\left|" + argument + "\\right|";
            case SIGN -> "\\operatorname{sign}" + bracketed(argument);
            case LOG -> "\\ln" + bracketed(argument);
            case SIN, COS, TANH, EXP -> "\\" + function.spelling() + bracketed(argument);
        };
    }

    @Override
    String power(String base, String exponent) {
        return base + "^{" + exponent + "}";
    }

    @Override
    String product(List<String> factors) {
        StringBuilder text = new StringBuilder();
        for (String factor : factors) {
            if (!factor.equals("1")) {
                String gap = Character.isDigit(factor.charAt(0)) ? " \\cdot " : "\\,";
                text.append(text.isEmpty() ? "" : gap).append(factor);
            }
        }
        return text.isEmpty() ? "1" : text.toString();
    }

    @Override
    String quotient(String dividend, List<String> divisors) {
        return "\\frac{" + dividend + "}{" + product(divisors) + "}";
    }

    @Override
    String bracketed(String inner) {
        return "\\left(" + inner + "\\right)";
    }
}
