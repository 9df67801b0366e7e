package io.odestream.solver;

import io.odestream.solver.internal.results.linear.StateSpace;
import io.odestream.solver.internal.results.linear.TransferAnalysis;
import io.odestream.solver.internal.results.notation.Matlab;
import io.odestream.solver.internal.results.notation.PythonControl;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Response;
import java.util.List;

/** What a control engineer asks of the linear equations of a model. Constant terms, and those in time alone, play no part. */
public final class LinearAnalysis {
    private LinearAnalysis() {}

    /** The software that an export is for. */
    public enum Toolbox {
        PYTHON_CONTROL,
        /** MATLAB's Control System Toolbox. */
        MATLAB
    }

    /**
     * The gain, time constants and dead time from each input to each state. A state has none if its equation is not linear,
     * if it feeds back through a delay or an equation that is not linear, or if a response is of an order above 12.
     */
    public static List<Response> responses(Model model) {
        return TransferAnalysis.of(model);
    }

    /**
     * Source code that builds the transfer functions of the {@link #responses}.
     *
     * @throws io.odestream.solver.data.BadInputException if there are none
     */
    public static String transferFunctions(Model model, Toolbox toolbox) {
        List<Response> responses = TransferAnalysis.required(model);
        return toolbox == Toolbox.MATLAB ? Matlab.of(responses) : PythonControl.of(responses);
    }

    /**
     * Source code that builds the state space of a whole model.
     *
     * @throws io.odestream.solver.data.BadInputException if a term is not linear, a state is delayed, or no input acts
     */
    public static String stateSpace(Model model, Toolbox toolbox) {
        StateSpace system = StateSpace.required(model);
        return toolbox == Toolbox.MATLAB ? Matlab.of(system) : PythonControl.of(system);
    }
}
