package io.odestream.solver.internal.estimation.ipopt;

import com.sun.jna.Native;
import io.odestream.solver.data.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the native library by trying to load it from each place where it may be. */
final class IpoptLoader {
    /** Looked for in {@code jna.library.path} and by the system. Debian's run-time package has only the versioned names. */
    private static final List<String> NAMES = List.of("ipopt", "libipopt.so.1", "libipopt.so.3");

    /** The variables by which an active conda environment and Homebrew say where they are. */
    private static final List<String> PREFIX_VARIABLES = List.of("CONDA_PREFIX", "HOMEBREW_PREFIX");

    /** Homebrew on Apple Silicon and on Linux, MacPorts, and Homebrew on Intel or a build from source. */
    private static final List<String> PREFIXES =
            List.of("/opt/homebrew", "/home/linuxbrew/.linuxbrew", "/opt/local", "/usr/local");

    private IpoptLoader() {}

    /** The names and then the paths to try. */
    static List<String> candidates(Map<String, String> environment) {
        Stream<String> prefixes = Stream.concat(
                PREFIX_VARIABLES.stream().map(environment::get).filter(Objects::nonNull), PREFIXES.stream());
        return Stream.concat(NAMES.stream(), prefixes.map(prefix -> prefix + "/lib/" + System.mapLibraryName("ipopt")))
                .distinct()
                .toList();
    }

    /** The first of the candidates that loads. */
    static CInterface load(List<String> candidates) {
        BadInputException missing = new BadInputException("the solver ipopt needs the Ipopt library, which could not be"
                + " loaded. Install it with \"apt install coinor-libipopt1v5\" (Debian 12, Ubuntu) or \"brew install"
                + " ipopt\" (macOS), or use the solver structured. If it is in an unusual place, set the Java property"
                + " jna.library.path, as in ODESTREAM_JAVA_OPTS=-Djna.library.path=FOLDER. Tried: "
                + String.join(", ", candidates));
        for (String candidate : candidates) {
            try {
                return Native.load(candidate, CInterface.class);
            } catch (LinkageError notThere) {
                missing.addSuppressed(notThere);
            }
        }
        throw missing;
    }
}
