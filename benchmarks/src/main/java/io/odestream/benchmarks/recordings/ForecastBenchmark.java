package io.odestream.benchmarks.recordings;

import io.odestream.solver.Discovery;
import io.odestream.solver.Simulation;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Recording;
import io.odestream.solver.model.Model;
import io.odestream.solver.settings.Settings;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;

/** Prints the forecasts of docs/accuracy.md: both models are fitted to the first part of a recording, and run on the rest. */
public final class ForecastBenchmark {

    /** @param share of the rows that are fitted */
    private record Case(String file, List<String> outputs, List<String> inputs, double share) {
        Case(String file, String outputs, String inputs, double share) {
            this(file, List.of(outputs.split(",")), List.of(inputs.split(",")), share);
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("hair_dryer.csv", "temp", "voltage", 0.5),
            new Case("steam_exchanger.csv", "th", "q", 0.75),
            new Case("wall.csv", "heat_flow", "T_int,T_ext", 0.67),
            new Case("test_house.csv", "T_int", "T_ext,P_hea,I_sol", 0.67),
            new Case("winding.csv", "T1,T3", "S1,S2,S3,I1,I3", 0.6),
            new Case("steam_generator.csv", "pressure,oxygen,level,steam_flow", "fuel,air,level_ref,load", 0.67),
            new Case("industrial_dryer.csv", "dry_bulb,wet_bulb,moisture", "fuel,fan,feed", 0.67),
            new Case("tanks_train.csv", "y", "u", 0.67),
            new Case("silverbox_train.csv", "y", "u", 0.67));

    private ForecastBenchmark() {}

    /** The one argument is the folder that holds the recordings. Those that it lacks are passed over. */
    public static void run(List<String> arguments, PrintStream out) {
        List<Case> present = arguments.size() != 1
                ? List.of()
                : CASES.stream()
                        .filter(it -> Files.exists(Path.of(arguments.get(0), it.file())))
                        .toList();
        if (present.isEmpty()) {
            throw new BadInputException("recordings takes one folder, which holds some of "
                    + CASES.stream().map(Case::file).toList());
        }
        out.println("| file | inputs | rows fitted | output | odestream | ARX | terms | status |");
        out.println("| --- | --- | --: | --- | --: | --: | --: | --- |");
        present.forEach(it -> print(it, read(Path.of(arguments.get(0), it.file()), it), out));
    }

    private static Recording read(Path file, Case it) {
        return PlainCsv.read(
                file, Stream.concat(it.outputs().stream(), it.inputs().stream()).toList());
    }

    private static void print(Case it, Recording all, PrintStream out) {
        int rows = all.times().length;
        int known = (int) (it.share() * rows);
        Recording training = new Recording(
                all.signals(),
                Arrays.copyOf(all.times(), known),
                Arrays.stream(all.columns())
                        .map(values -> Arrays.copyOf(values, known))
                        .toArray(double[][]::new));
        Model model = Discovery.discover(
                        Settings.builder()
                                .states(it.outputs())
                                .inputs(it.inputs())
                                .build(),
                        List.of(training))
                .model();
        Recording blanked = new Recording(
                all.signals(),
                all.times(),
                Arrays.stream(all.columns()).map(double[]::clone).toArray(double[][]::new));
        it.outputs().forEach(name -> Arrays.fill(blanked.column(name), known, rows, Double.NaN));
        Simulation run = Simulation.run(model, blanked, Map.of(), 0, 0);
        double[][] inputs = it.inputs().stream().map(all::column).toArray(double[][]::new);
        double[][] outputs = it.outputs().stream().map(all::column).toArray(double[][]::new);
        for (int output = 0; output < outputs.length; output++) {
            out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %s | %.0f | %.0f | %d | %s |%n",
                    output == 0 ? "`" + it.file() + "`" : "",
                    output == 0 ? String.join(", ", it.inputs()) : "",
                    output == 0 ? known + " of " + rows : "",
                    it.outputs().get(output),
                    fit(outputs[output], run.states().get(output).values(), known, rows),
                    fit(outputs[output], Arx.forecast(inputs, outputs, output, known), known, rows),
                    model.equations().get(output).terms().size(),
                    output == 0 ? "`" + model.status() + "`" : "");
        }
    }

    /** {@code 100 (1 − error / deviation)} over some rows: 100 is perfect, and 0 is no better than their mean. */
    public static double fit(double[] readings, double[] run, int from, int to) {
        double[] scored = Arrays.copyOfRange(readings, from, to);
        double[] mean = new double[scored.length];
        Arrays.fill(mean, Arrays.stream(scored).average().orElseThrow());
        return 100
                * (1
                        - MathArrays.distance(scored, Arrays.copyOfRange(run, from, to))
                                / MathArrays.distance(scored, mean));
    }
}
