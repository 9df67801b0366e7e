package io.odestream.app.internal.cli;

import io.odestream.app.internal.console.ProgressLine;
import io.odestream.app.internal.console.SimulationPrinter;
import io.odestream.app.internal.files.DataFile;
import io.odestream.app.internal.files.ModelFile;
import io.odestream.app.internal.files.bytes.OutputFile;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.solver.Simulation;
import io.odestream.solver.data.Recording;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Runs a saved model on a file's inputs, and scores it against the file's states.",
        footer = {"%nExample:", "  odestream simulate examples/tank.json examples/tank.csv --output run.csv"})
final class SimulateCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model from discover --json or --save.")
    Path modelFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "A recording with the model's inputs, and its states if they are to be scored.")
    Path file = Path.of("-");

    @Option(names = "--json", description = "Print the scores as JSON.")
    boolean json;

    @Option(
            names = "--output",
            paramLabel = "FILE.csv",
            description = "Write each state, its readings and its 95%% band at every row.")
    @Nullable
    Path output;

    @Option(
            names = "--start",
            paramLabel = "x=N",
            split = ",",
            description = "Starting values of states and rates. Default: from the first readings.")
    Map<String, Double> start = new LinkedHashMap<>();

    @Option(
            names = "--draws",
            paramLabel = "N",
            description = "Monte Carlo runs for the band; 0 for none. Default: ${DEFAULT-VALUE}.")
    int draws = 100;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of those runs. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Mixin
    FileOptions reading = new FileOptions();

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Model model = ModelFile.read(modelFile);
        Optional<OutputFile> csv =
                Optional.ofNullable(output).map(path -> new OutputFile(path, List.of(modelFile, file)));
        List<String> states = model.equations().stream().map(Equation::state).toList();
        try (DataFile data = reading.read(file, new Selection(model.inputs(), states, false), err)) {
            Recording recording = data.recording();
            Simulation simulation;
            try (ProgressLine unused = new ProgressLine(err, "simulating")) {
                simulation = Simulation.run(model, recording, start, draws, seed);
            }
            SimulationPrinter printer = new SimulationPrinter(simulation, recording, data.dated());
            if (json) {
                printer.json(out);
            } else {
                printer.text(out);
            }
            csv.ifPresent(target -> target.write(printer::csv));
        }
    }
}
