package io.odestream.app.internal.cli;

import io.odestream.app.internal.console.EventPrinter;
import io.odestream.app.internal.console.Progress;
import io.odestream.app.internal.files.Selection;
import io.odestream.app.internal.report.Report;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.Discovery;
import io.odestream.solver.data.Recording;
import io.odestream.solver.model.Findings;
import io.odestream.solver.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "discover",
        description = "Finds the equations behind whole recordings.",
        footer = {
            "%nExamples:",
            "  odestream discover examples/pond.csv",
            "  odestream discover examples/tank.csv --inputs inflow --terms poly:2,sqrt --save tank.json"
        })
final class DiscoverCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "CSV or xlsx; - is standard input. Several files are separate runs of one plant.")
    List<Path> files = List.of();

    @Option(names = "--json", description = "Print the model as JSON.")
    boolean json;

    @Mixin
    ResultOptions resultOptions = new ResultOptions();

    @Mixin
    AssetOption assetOption = new AssetOption();

    @Mixin
    SettingsOptions options = new SettingsOptions();

    @Mixin
    FileOptions reading = new FileOptions();

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        String asset = assetOption.nameFor(files.get(0));
        Settings settings = options.settingsFor(asset);
        ResultOptions.Results results = resultOptions.check(files);
        List<Recording> runs = new ArrayList<>();
        for (Path file : files) {
            runs.addAll(reading.runs(file, Selection.of(settings), err));
        }
        Findings findings;
        try (Progress progress = new Progress(err, "finding the equations")) {
            findings =
                    Discovery.discover(Selection.rejoined(settings, runs.get(0).signals()), runs, progress::done);
        }
        if (json) {
            out.println(EventJson.write(findings.model()));
        } else {
            new EventPrinter(out).print(findings.model());
        }
        results.save(findings.model());
        results.report().ifPresent(file -> file.write(Report.html(asset, findings)));
    }
}
