package io.odestream.app.internal.cli;

import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.files.ModelFile;
import io.odestream.solver.LinearAnalysis;
import io.odestream.solver.Notation;
import io.odestream.solver.model.Model;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Prints a saved model as text, LaTeX or Python, or for python-control or MATLAB.",
        footer = {"%nExample:", "  odestream export examples/tank.json --format python > tank.py"})
final class ExportCommand implements Runnable {
    enum Language {
        LATEX,
        PYTHON,
        TEXT,
        CONTROL_TF,
        CONTROL_SS,
        MATLAB_TF,
        MATLAB_SS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "MODEL.json", description = "A model from discover --json or --save.")
    Path file = Path.of("");

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "text (default), latex or python; or, for linear equations, transfer functions or a state space as control-tf, control-ss, matlab-tf or matlab-ss.")
    Language format = Language.TEXT;

    @Override
    public void run() {
        Model model = ModelFile.read(file);
        String text = switch (format) {
            case LATEX -> Notation.latex(model);
            case PYTHON -> Notation.python(model);
            case CONTROL_TF -> LinearAnalysis.transferFunctions(model, LinearAnalysis.Toolbox.PYTHON_CONTROL);
            case CONTROL_SS -> LinearAnalysis.stateSpace(model, LinearAnalysis.Toolbox.PYTHON_CONTROL);
            case MATLAB_TF -> LinearAnalysis.transferFunctions(model, LinearAnalysis.Toolbox.MATLAB);
            case MATLAB_SS -> LinearAnalysis.stateSpace(model, LinearAnalysis.Toolbox.MATLAB);
            case TEXT ->
                model.equations().stream()
                        .map(Notation::text)
                        .map(Words::printable)
                        .collect(Collectors.joining("\n"));
        };
        spec.commandLine().getOut().println(text.stripTrailing());
    }
}
