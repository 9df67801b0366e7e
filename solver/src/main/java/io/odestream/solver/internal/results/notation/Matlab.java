package io.odestream.solver.internal.results.notation;

import io.odestream.solver.internal.results.linear.StateSpace;
import io.odestream.solver.internal.results.realisation.Port;
import io.odestream.solver.internal.results.realisation.Realisation;
import io.odestream.solver.model.Response;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Linear systems as scripts for MATLAB's Control System Toolbox. Users' names appear only inside quotes. */
public final class Matlab {
    private static final String HEADING = "% Found by odestream. Signals are deviations from an operating point.\n";

    private Matlab() {}

    public static String of(List<Response> responses) {
        List<String> outputs =
                responses.stream().map(Response::state).distinct().toList();
        List<String> inputs = responses.stream().map(Response::input).distinct().toList();
        String rows = outputs.stream()
                .map(output -> inputs.stream()
                        .map(input -> sum(responses.stream()
                                .filter(path -> path.state().equals(output)
                                        && path.input().equals(input))
                                .toList()))
                        .collect(Collectors.joining(", ...\n       ")))
                .collect(Collectors.joining("; ...\n       "));
        return HEADING + "sys = [" + rows + "];\n" + names(inputs, outputs);
    }

    /** Only a state space can hold the sum of paths with different dead times. */
    private static String sum(List<Response> paths) {
        if (paths.size() < 2) {
            return paths.isEmpty() ? "tf(0, 1)" : path(paths.get(0));
        }
        return paths.stream().map(path -> "ss(" + path(path) + ")").collect(Collectors.joining(" + "));
    }

    private static String path(Response path) {
        double deadTime = path.deadTime().value();
        return "tf([%s], [%s]%s)"
                .formatted(
                        Digits.list(path.numerator()),
                        Digits.list(path.denominator()),
                        deadTime > 0 ? ", 'InputDelay', " + Digits.exact(deadTime) : "");
    }

    public static String of(StateSpace space) {
        Realisation system = space.system();
        List<Port> ports = system.ports();
        List<String> inputs = system.variables().inputs();
        double[][] columns = new double[ports.size()][inputs.size()];
        for (int port = 0; port < columns.length; port++) {
            columns[port][ports.get(port).index()] = 1;
        }
        List<Double> deadTimes = ports.stream().map(Port::delay).toList();
        return HEADING
                + matrix("A", space.a(), system.size())
                + matrix("B", space.b(), ports.size())
                + matrix("C", space.c(), system.size())
                + matrix("D", space.d(), ports.size())
                + "sys = ss(A, B, C, D);\n"
                + "sys.StateName = " + cells(TermSpelling.ofStates(system)) + ";\n"
                + "% Each column of B and D is an input after a dead time; this matrix says which input.\n"
                + matrix("feeds", columns, inputs.size())
                + (Collections.max(deadTimes) > 0 ? "sys.InputDelay = [" + Digits.list(deadTimes) + "];\n" : "")
                + "sys = sys * feeds;\n"
                + names(inputs, system.variables().states());
    }

    private static String matrix(String name, double[][] rows, int columns) {
        if (rows.length == 0 || columns == 0) {
            return name + " = zeros(" + rows.length + ", " + columns + ");\n";
        }
        return Arrays.stream(rows)
                .map(row -> Digits.list(Arrays.stream(row).boxed().toList()))
                .collect(Collectors.joining(";\n" + " ".repeat((name + " = [").length()), name + " = [", "];\n"));
    }

    private static String names(List<String> inputs, List<String> outputs) {
        return "sys.InputName = " + cells(inputs) + ";\nsys.OutputName = " + cells(outputs) + ";\n";
    }

    private static String cells(List<String> names) {
        return names.stream()
                .map(name -> "'" + name.replace("'", "''").replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "'")
                .collect(Collectors.joining("; ", "{", "}"));
    }
}
