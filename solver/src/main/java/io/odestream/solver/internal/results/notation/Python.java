package io.odestream.solver.internal.results.notation;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.internal.algebra.terms.Expr;
import io.odestream.solver.internal.algebra.terms.MathFunction;
import io.odestream.solver.internal.results.realisation.Parameters;
import io.odestream.solver.internal.results.realisation.Port;
import io.odestream.solver.internal.results.realisation.Realisation;
import io.odestream.solver.model.Model;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model as Python source. Users' names appear only as escaped strings and as identifiers made of safe characters. */
public final class Python extends Typesetter {
    /** Python's keywords, and the names that the function itself needs. */
    private static final Set<String> RESERVED = Set.of(("False None True and as assert async await break class continue"
                    + " def del elif else except finally for from global if import in is lambda nonlocal not or pass"
                    + " raise return try while with yield np t callable float past")
            .split(" ", -1));

    private final Realisation system;
    private final double[] coefficients;

    /** Every identifier that is taken. */
    private final List<String> identifiers = new ArrayList<>();

    private final List<String> states;
    private final List<String> inputs;
    private final List<String> ports;

    private Python(Model model) {
        system = Realisation.of(model);
        coefficients = new Parameters(model).coefficients();
        List<String> visible = system.names().stream().map(this::identifier).toList();
        inputs = model.inputs().stream().map(this::identifier).toList();
        states = Stream.concat(
                        visible.stream(),
                        IntStream.rangeClosed(1, system.lags().size()).mapToObj(lag -> identifier("lag" + lag)))
                .toList();
        ports = system.ports().stream()
                .map(port -> port.delay() == 0 ? source(port) : identifier(source(port) + "_delayed"))
                .toList();
    }

    public static String of(Model model) {
        if (model.equations().isEmpty()) {
            throw new BadInputException("the model has no equations to write as Python");
        }
        return new Python(model).module();
    }

    private String source(Port port) {
        return (port.ofInput() ? inputs : states).get(port.index());
    }

    private String module() {
        String vector = identifier("state");
        String parameters = "t, " + vector + inputs.stream().map(u -> ", " + u).collect(Collectors.joining());
        String lookUps = "    [%s] = np.asarray(%s, dtype=float)\n".formatted(String.join(", ", states), vector)
                + IntStream.range(0, ports.size()).mapToObj(this::delayed).collect(Collectors.joining())
                + inputs.stream()
                        .map("    %1$s = np.float64(%1$s(t) if callable(%1$s) else %1$s)\n"::formatted)
                        .collect(Collectors.joining());
        String names = "STATES = [%s]\nINPUTS = [%s]"
                .formatted(
                        literals(TermSpelling.ofStates(system)),
                        literals(system.variables().inputs()));
        if (system.lags().isEmpty()
                && !system.variables().orders().contains(0)
                && system.ports().stream().allMatch(port -> port.delay() == 0)) {
            return PythonModules.PLAIN.formatted(
                    names,
                    parameters,
                    inputs.isEmpty() ? "" : " Each of INPUTS is a number or a function of time.",
                    inputs.isEmpty() ? "" : ", args=[" + String.join(", ", inputs) + "]",
                    lookUps,
                    lines(system.slopes()));
        }
        return PythonModules.PROCESS.formatted(
                names,
                literals(system.variables().states()),
                system.lags().stream().map(lag -> number(lag.timeConstant())).collect(Collectors.joining(", ")),
                number(system.ports().stream()
                        .filter(port -> !port.ofInput())
                        .mapToDouble(Port::delay)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY)),
                parameters,
                lookUps,
                lines(system.slopes()),
                lines(system.outputs()));
    }

    private String delayed(int index) {
        Port port = system.ports().get(index);
        String then = "t - " + number(port.delay());
        String value = port.ofInput()
                ? "np.float64(%1$s(%2$s) if callable(%1$s) else %1$s)".formatted(source(port), then)
                : "past(%s)[%d]".formatted(then, port.index());
        return port.delay() == 0 ? "" : "    " + ports.get(index) + " = " + value + "\n";
    }

    private String lines(List<Expr> formulas) {
        return formulas.stream()
                .map(line -> "        " + formula(system.filled(line, coefficients)) + ",\n")
                .collect(Collectors.joining());
    }

    private String identifier(String name) {
        String identifier = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replace("'", "_rate")
                .replaceAll("[^A-Za-z0-9]+", "_")
                .replaceAll("^_|_$", "")
                .replaceFirst("^(?![A-Za-z])", "signal");
        while (RESERVED.contains(identifier) || identifiers.contains(identifier)) {
            identifier += "_";
        }
        identifiers.add(identifier);
        return identifier;
    }

    static String literals(List<String> names) {
        return names.stream()
                .map(name -> name.codePoints().mapToObj(Python::escaped).collect(Collectors.joining("", "\"", "\"")))
                .collect(Collectors.joining(", "));
    }

    private static String escaped(int c) {
        if (c >= ' ' && c <= '~') {
            return (c == '"' || c == '\\' ? "\\" : "") + (char) c;
        }
        return c <= 0xffff ? "\\u%04x".formatted(c) : "\\U%08x".formatted(c);
    }

    @Override
    String number(double size) {
        return Double.isFinite(size) ? Digits.exact(size) : size > 0 ? "np.inf" : "np.nan";
    }

    @Override
    String variable(int index) {
        return index < system.size()
                ? states.get(index)
                : index == system.time() ? "t" : ports.get(index - system.firstPort());
    }

    @Override
    String call(MathFunction function, String argument) {
        return function == MathFunction.SQRT
                ? "np.sqrt(np.maximum(" + argument + ", 0))"
                : "np." + function.spelling() + bracketed(argument);
    }

    @Override
    String power(String base, String exponent) {
        return base + "**" + exponent;
    }

    @Override
    String product(List<String> factors) {
        return String.join(" * ", factors);
    }

    @Override
    String quotient(String dividend, List<String> divisors) {
        return dividend + " / " + String.join(" / ", divisors);
    }

    @Override
    String bracketed(String inner) {
        return "(" + inner + ")";
    }
}
