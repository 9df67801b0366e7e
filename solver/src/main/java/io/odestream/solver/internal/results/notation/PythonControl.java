package io.odestream.solver.internal.results.notation;

import io.odestream.solver.internal.results.linear.StateSpace;
import io.odestream.solver.internal.results.realisation.Realisation;
import io.odestream.solver.model.Response;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Linear systems as modules for python-control, which has no dead time and so gets Padé approximations. */
public final class PythonControl {
    private static final String TRANSFER_FUNCTIONS = """
            ""\"Transfer functions found by odestream, for python-control. Signals are deviations from an operating point.""\"

            import control

            # Output, input, numerator, denominator and dead time. Paths between the same two signals add up.
            PATHS = [
            %s]


            def system(output, input, pade_order=5):
                ""\"The transfer function from an input to an output, with a Pade approximation of each dead time.""\"
                paths = [control.tf(numerator, denominator) * control.tf(*control.pade(dead_time, pade_order))
                         for to, source, numerator, denominator, dead_time in PATHS if (to, source) == (output, input)]
                if not paths:
                    raise KeyError(f"PATHS has nothing from {input!r} to {output!r}")
                return sum(paths[1:], paths[0])
            """;

    private static final String STATE_SPACE = """
            ""\"A state space found by odestream, for python-control. Signals are deviations from an operating point.""\"

            import control
            import numpy as np

            STATES = [%s]
            INPUTS = [%s]
            OUTPUTS = [%s]

            # Each column of B and D is one of INPUTS, by its index, after a dead time.
            COLUMNS = [%s]

            A = np.reshape([%s], (len(STATES), len(STATES)))
            B = np.reshape([%s], (len(STATES), len(COLUMNS)))
            C = np.reshape([%s], (len(OUTPUTS), len(STATES)))
            D = np.reshape([%s], (len(OUTPUTS), len(COLUMNS)))


            def system(pade_order=5):
                ""\"The system from INPUTS to OUTPUTS, with a Pade approximation of each dead time.""\"
                delays = [control.ss(control.tf(*control.pade(dead_time, pade_order))) for _, dead_time in COLUMNS]
                columns = control.ss([], [], [], np.eye(len(INPUTS))[[index for index, _ in COLUMNS]])
                return control.ss(A, B, C, D) * control.append(*delays) * columns
            """;

    private PythonControl() {}

    public static String of(List<Response> responses) {
        return TRANSFER_FUNCTIONS.formatted(responses.stream()
                .map(path -> "    (%s, [%s], [%s], %s),\n"
                        .formatted(
                                Python.literals(List.of(path.state(), path.input())),
                                Digits.list(path.numerator()),
                                Digits.list(path.denominator()),
                                Digits.exact(path.deadTime().value())))
                .collect(Collectors.joining()));
    }

    public static String of(StateSpace space) {
        Realisation system = space.system();
        return STATE_SPACE.formatted(
                Python.literals(TermSpelling.ofStates(system)),
                Python.literals(system.variables().inputs()),
                Python.literals(system.variables().states()),
                system.ports().stream()
                        .map(port -> "(" + port.index() + ", " + Digits.exact(port.delay()) + ")")
                        .collect(Collectors.joining(", ")),
                rows(space.a()),
                rows(space.b()),
                rows(space.c()),
                rows(space.d()));
    }

    private static String rows(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> "\n    [" + Digits.list(Arrays.stream(row).boxed().toList()) + "],")
                .collect(Collectors.joining("", "", "\n"));
    }
}
