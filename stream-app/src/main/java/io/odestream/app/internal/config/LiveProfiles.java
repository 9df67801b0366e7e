package io.odestream.app.internal.config;

import io.odestream.app.internal.files.bytes.UserFiles;
import io.odestream.solver.data.BadInputException;
import io.odestream.solver.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The profiles of a running service, which can be read from its file again. Safe to share between threads. */
public final class LiveProfiles {
    private static final Logger LOG = LoggerFactory.getLogger(LiveProfiles.class);

    private final @Nullable Path file;
    private final Config started;
    private final Supplier<Config> loader;
    private volatile Profiles current;

    /** @param loader reads and checks the file as it is then */
    public LiveProfiles(@Nullable Path file, Config started, Supplier<Config> loader) {
        this.file = file;
        this.started = started;
        this.loader = loader;
        current = started.profiles();
    }

    public Settings settingsFor(String asset) {
        return current.settingsFor(asset);
    }

    /** Takes the file's profiles if all of it is sound, and logs what came of it. */
    public synchronized void reload() {
        if (file == null) {
            LOG.warn("There is nothing to reload: the service was started without --config");
            return;
        }
        try {
            requireContent(file);
            adopt(loader.get());
        } catch (BadInputException e) {
            ConfigFaults.in(e).forEach(fault -> LOG.error("Reload rejected, the old profiles stay: {}", fault));
        }
    }

    /** A pipe that has been read, or a file that is just being written, would pass for one without any profile. */
    private static void requireContent(Path file) {
        if (Files.exists(file) && (!Files.isRegularFile(file) || UserFiles.readSmall(file).length == 0)) {
            throw new BadInputException(file + " is empty, or is not a file that can be read twice");
        }
    }

    private void adopt(Config loaded) {
        boolean same = loaded.profiles().isSameAs(current);
        current = loaded.profiles();
        List<String> fixed = started.sectionsChangedIn(loaded);
        if (!fixed.isEmpty()) {
            LOG.warn(
                    "The changes under {} need a restart; only defaults and assets are reloaded",
                    String.join(", ", fixed));
        }
        LOG.info("Reloaded {}: {}", file, same ? "the profiles are as they were" : "the new profiles are in use");
    }
}
