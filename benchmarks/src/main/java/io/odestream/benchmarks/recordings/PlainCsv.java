package io.odestream.benchmarks.recordings;

import io.odestream.app.internal.files.DataFile;
import io.odestream.app.internal.files.options.ReadOptions;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.solver.data.Recording;
import java.nio.file.Path;
import java.util.List;

/** Reads a recording as the commands do when they are given no option about its layout. */
public final class PlainCsv {
    private static final ReadOptions DETECTED = new ReadOptions(
            null, null, null, null, List.of(), null, null, null, false, null, null, null, List.of(), null, null);

    private PlainCsv() {}

    /** These signals, or all if none are given. */
    public static Recording read(Path file, List<String> signals) {
        try (DataFile data = DataFile.read(file, Selection.of(signals), DETECTED, share -> {})) {
            return data.recording();
        }
    }
}
