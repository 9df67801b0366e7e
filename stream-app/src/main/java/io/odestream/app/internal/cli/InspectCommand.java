package io.odestream.app.internal.cli;

import io.odestream.app.internal.config.AssetSetting;
import io.odestream.app.internal.config.Config;
import io.odestream.app.internal.config.ProfileText;
import io.odestream.app.internal.config.SettingValues;
import io.odestream.app.internal.console.ProgressLine;
import io.odestream.app.internal.console.SignalPrinter;
import io.odestream.app.internal.files.DataFile;
import io.odestream.app.internal.files.bytes.OutputFile;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.solver.SignalAnalysis;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.model.SignalDescription;
import io.odestream.solver.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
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
        name = "inspect",
        description = "Says what each signal of a recording is and how it would be watched, and prints a profile.",
        footer = {"%nExample:", "  odestream inspect examples/tank.csv --save plant.yaml"})
final class InspectCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "CSV or xlsx; - is standard input.")
    Path file = Path.of("-");

    @Option(names = "--json", description = "Print the signals and the profile as JSON.")
    boolean json;

    @Option(names = "--save", paramLabel = "FILE.yaml", description = "Write the profile as a new configuration file.")
    @Nullable
    Path saved;

    @Option(
            names = "--asset",
            paramLabel = "NAME",
            description = "The asset that the profile is for. Default: the file's name.")
    @Nullable
    String name;

    @Option(names = "--states", paramLabel = "a,b", description = "Look only at these signals and the inputs.")
    List<String> states = new ArrayList<>();

    @Option(names = "--inputs", paramLabel = "u,w", description = "Signals that are known to drive the plant.")
    List<String> inputs = new ArrayList<>();

    @Mixin
    FileOptions reading = new FileOptions();

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        String asset = name != null ? name : AssetOption.nameOf(file);
        if (saved != null && Files.isRegularFile(saved)) {
            throw new BadInputException(
                    saved + " exists, and may hold other profiles; choose another name, or paste the profile into it");
        }
        Optional<OutputFile> target = Optional.ofNullable(saved).map(path -> new OutputFile(path, List.of(file)));
        Settings asked = Config.loadSettings(
                null,
                asset,
                SettingValues.ofOptions(Map.of(AssetSetting.STATES, states, AssetSetting.INPUTS, inputs)),
                Map.of());
        SignalPrinter printer;
        try (DataFile data = reading.read(file, Selection.of(asked), err);
                ProgressLine unused = new ProgressLine(err, "inspecting")) {
            Settings given = Selection.rejoined(asked, data.signals());
            List<SignalDescription> signals = SignalAnalysis.describe(given, data).stream()
                    .sorted(Comparator.comparingInt(signal -> data.signals().indexOf(signal.signal())))
                    .toList();
            Settings advised = SignalAnalysis.advised(given, signals);
            printer = new SignalPrinter(asset, signals, ProfileText.of(asset, advised.states(), advised.inputs()));
        }
        if (json) {
            printer.json(out);
        } else {
            printer.text(out);
        }
        target.ifPresent(profile -> profile.write(printer.profile()));
    }
}
