package io.odestream.app.internal.cli;

import io.odestream.app.internal.files.bytes.OutputFile;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code discover} and {@code replay} can leave behind. */
final class ResultOptions {
    @Option(
            names = "--save",
            paramLabel = "MODEL.json",
            description = "Save the final model, for simulate, export or --baseline.")
    @Nullable
    Path model;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write the plots as one self-contained page.")
    @Nullable
    Path report;

    /** The files that were asked for, known to be writable. */
    record ResultFiles(Optional<OutputFile> model, Optional<OutputFile> report) {
        void save(Model last) {
            model.ifPresent(file -> file.write(EventJson.write(last) + "\n"));
        }
    }

    ResultFiles check(List<Path> inputs) {
        return new ResultFiles(
                Optional.ofNullable(model).map(file -> new OutputFile(file, inputs)),
                Optional.ofNullable(report).map(file -> new OutputFile(file, inputs)));
    }
}
