package io.odestream.app.internal.files.bytes;

import io.odestream.solver.data.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** Opens files that a user names, with errors that say what is wrong. */
public final class UserFiles {
    /** Far above any model or configuration, so a larger file is some other file. */
    private static final int SMALL_MEGABYTES = 16;

    private UserFiles() {}

    /** All of a model or a configuration. */
    public static byte[] readSmall(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(SMALL_MEGABYTES << 20);
            if (in.read() >= 0) {
                throw new BadInputException(file + " is larger than " + SMALL_MEGABYTES + " MB; is it the right file?");
            }
            return bytes;
        } catch (IOException e) {
            throw cannot("read", file, e);
        }
    }

    /** The error for a file that could not be read or written. */
    public static BadInputException cannot(String verb, Path file, IOException e) {
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        if (e instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (e instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (e instanceof EOFException || e instanceof ZipException) {
            reason = "it is cut off or damaged";
        } else if (Files.isDirectory(file)) {
            reason = "it is a folder";
        }
        return new BadInputException("cannot " + verb + " " + file + ": " + reason, e);
    }
}
