package io.odestream.solver.internal.results.notation;

/** The fixed text of the modules that {@link Python} writes. */
final class PythonModules {
    /** For ordinary differential equations. */
    static final String PLAIN = """
            ""\"Equations found by odestream, for scipy.integrate.solve_ivp.""\"

            import numpy as np

            %s


            def rhs(%s):
                ""\"The derivatives of STATES at time t.%s

                solve_ivp(rhs, (start, end), first_state, method="LSODA"%s, rtol=1e-8)
                ""\"
            %s    return [
            %s    ]
            """;

    /** For a model with delays, lags or equations of order 0. Delays of states are run by the method of steps. */
    static final String PROCESS = """
            ""\"Equations found by odestream. simulate() runs them with scipy.""\"

            import bisect

            import numpy as np

            %s
            SIGNALS = [%s]

            # The last of STATES are hidden lags with these time constants.
            TIME_CONSTANTS = np.array([%s])
            SHORTEST_DELAY_OF_A_STATE = %s


            def evaluate(%s, past=None):
                ""\"The derivatives of STATES and the values of SIGNALS at time t.

                Each of INPUTS is a number or a function of time. If a state is delayed, past(t) must give STATES at time t.
                ""\"
            %s    return [
            %s    ], [
            %s    ]


            def rhs(t, state, *inputs, past=None):
                ""\"The derivatives of STATES, for scipy.integrate.solve_ivp.""\"
                return evaluate(t, state, *inputs, past=past)[0]


            def at_rest(t, start, *inputs):
                ""\"STATES from the start of those that are not hidden, with the lags settled.""\"
                state = np.r_[start, np.zeros(len(TIME_CONSTANTS))]
                for _ in range(1000):
                    state[len(start):] += TIME_CONSTANTS * rhs(t, state, *inputs, past=lambda _: state)[len(start):]
                return state


            def simulate(times, start, *inputs):
                ""\"Each of SIGNALS at increasing times, by name. Before the first time nothing moved.

                start has the first values of STATES. If it leaves out the hidden ones, they start at rest.
                ""\"
                from scipy.integrate import solve_ivp

                inputs = [(lambda t, u=u: u(max(t, times[0]))) if callable(u) else u for u in inputs]
                first = np.array(start, dtype=float) if len(start) == len(STATES) else at_rest(times[0], start, *inputs)
                ends, pieces = [times[0]], [lambda _: first]

                def past(t):
                    return pieces[min(bisect.bisect_left(ends, t), len(ends) - 1)](t)

                for time in times:
                    while STATES and ends[-1] < time:
                        span = (ends[-1], min(time, ends[-1] + SHORTEST_DELAY_OF_A_STATE))
                        run = solve_ivp(lambda t, state: rhs(t, state, *inputs, past=past), span, past(span[0]),
                                        method="Radau", rtol=1e-8, atol=1e-10, dense_output=True)
                        if not run.success:
                            raise ArithmeticError(f"the run stopped at t = {run.t[-1]}: {run.message}")
                        ends.append(span[1])
                        pieces.append(run.sol)
                values = np.array([evaluate(t, past(t), *inputs, past=past)[1] for t in times])
                return dict(zip(SIGNALS, values.T))
            """;

    private PythonModules() {}
}
