package io.odestream.app.internal.files.bytes;

import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A file that the user wants written. It is checked before the work starts, and replaced only by a whole result. */
public final class OutputFile {
    private final Path file;

    /** Writes text. */
    public interface TextWriter {
        void writeTo(Writer out) throws IOException;
    }

    /** Refuses a file that cannot be written, or that is one of the {@code inputs}. */
    public OutputFile(Path file, List<Path> inputs) {
        this.file = file;
        Path folder = file.toAbsolutePath().getParent();
        try {
            if (folder == null || Files.isDirectory(file)) {
                throw new IOException();
            }
            if (!Files.isWritable(Files.exists(file) ? file : folder.toRealPath())) {
                throw new AccessDeniedException(file.toString());
            }
            for (Path input : inputs) {
                if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new BadInputException(file + " is also being read; choose another name for the result");
                }
            }
        } catch (IOException e) {
            throw UserFiles.cannot("write", file, e);
        }
    }

    public void write(String text) {
        write(out -> out.write(text));
    }

    public void write(TextWriter content) {
        try {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                // A link, a pipe or a device such as /dev/stdout is written to, not replaced.
                writeTo(file, content);
                return;
            }
            Path partial = file.resolveSibling(
                    "." + file.getFileName() + "." + ProcessHandle.current().pid());
            try {
                writeTo(partial, content);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw UserFiles.cannot("write", file, e);
        }
    }

    private static void writeTo(Path target, TextWriter content) throws IOException {
        try (Writer out = Files.newBufferedWriter(target)) {
            content.writeTo(out);
        }
    }
}
