package io.odestream.app.internal.cli;

import io.odestream.app.internal.backtest.Backtest;
import io.odestream.app.internal.console.EventPrinter;
import io.odestream.app.internal.console.ProgressLine;
import io.odestream.app.internal.console.ScorePrinter;
import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.files.FileSequence;
import io.odestream.app.internal.files.KnownEventsFile;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.app.internal.report.Report;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.Identifier;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Prints the events that the service would publish for a recording.",
        footer = {
            "%nExamples:",
            "  odestream replay examples/pond-crowded.csv --report pond.html",
            "  odestream replay examples/pond-crowded.csv --events examples/pond-events.csv"
        })
final class ReplayCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "CSV or xlsx; - is standard input. Several files are one asset's, oldest first.")
    List<Path> files = List.of();

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description =
                    "Known events to score the alerts by: CSV or xlsx with start, and optionally end, label and file.")
    @Nullable
    Path events;

    @Option(names = "--json", description = "Print every event as a line of JSON.")
    boolean json;

    @Mixin
    ResultOptions resultOptions = new ResultOptions();

    @Mixin
    AssetOption assetOption = new AssetOption();

    @Mixin
    SettingsOptions options = new SettingsOptions();

    @Mixin
    FileOptions reading = new FileOptions();

    private @Nullable ModelUpdate last;
    private double done;

    @Override
    public void run() {
        String asset = assetOption.nameFor(files.get(0));
        Settings settings = options.settingsFor(asset);
        ResultOptions.ResultFiles results = resultOptions.check(
                Stream.concat(files.stream(), Stream.ofNullable(events)).toList());
        try (FileSequence recording = new FileSequence(this::remark)) {
            files.forEach(file -> recording.add(
                    file,
                    reading.read(
                            file, Selection.of(settings), spec.commandLine().getErr())));
            replay(asset, Selection.rejoined(settings, recording.signals()), recording, results);
        }
    }

    private void replay(String asset, Settings settings, FileSequence recording, ResultOptions.ResultFiles results) {
        PrintWriter out = spec.commandLine().getOut();
        EventPrinter printer = new EventPrinter(out);
        Optional<Report> report = results.report().map(unused -> new Report(asset));
        Optional<Backtest> backtest = Optional.ofNullable(events)
                .map(file -> new Backtest(
                        KnownEventsFile.read(file, recording, this::remark), recording.first(), recording.last()));
        Identifier identifier = new Identifier(settings);

        follow(identifier, recording, event -> {
            if (json) {
                out.println(EventJson.write(asset, event));
            } else {
                printer.print(asset, event);
            }
            report.ifPresent(page -> page.add(event));
            backtest.ifPresent(test -> test.add(event));
        });

        if (last == null) {
            remark("The recording ended before there was a first model; discover can do with fewer rows.");
        } else {
            results.save(last.model());
            if (!json) {
                out.println();
                printer.print(last.model());
                printer.print(last.coverage());
            }
        }
        backtest.map(Backtest::score).ifPresent(score -> {
            if (json) {
                out.println(score.json(asset));
            } else {
                new ScorePrinter(score, recording.dated()).print(out);
            }
            report.ifPresent(page -> page.show(score));
        });
        results.report().ifPresent(page -> page.write(report.orElseThrow().html(identifier.traces())));
    }

    private void follow(Identifier identifier, FileSequence recording, Consumer<Event> listener) {
        double size = (double) recording.size();
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), "replaying")) {
            recording.forEach(sample -> {
                for (Event event : identifier.accept(sample)) {
                    progress.aside(() -> listener.accept(event));
                    Main.requireOpen(spec.commandLine().getOut());
                    if (event instanceof ModelUpdate update) {
                        last = update;
                    }
                }
                progress.done(++done / size);
            });
        }
    }

    private void remark(String text) {
        spec.commandLine().getErr().println(Words.printable(text));
    }
}
