package io.odestream.solver.internal.estimation.ipopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.fixtures.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class IpoptLoaderTest {
    @Test
    void saysHowToInstallAMissingLibraryOrPointToIt() {
        assertThatThrownBy(() -> IpoptLoader.load(List.of("no-such-ipopt")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("apt install coinor-libipopt1v5", "jna.library.path", "no-such-ipopt");
    }

    @Test
    void triesTheSystemsPathBeforeThePackageManagersFolders() {
        String file = "/lib/" + System.mapLibraryName("ipopt");

        assertThat(IpoptLoader.candidates(Map.of("CONDA_PREFIX", "/env")))
                .containsSubsequence(
                        "ipopt", "/env" + file, "/opt/homebrew" + file, "/opt/local" + file, "/usr/local" + file);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void loadsFromAPrefixPastOneThatLacksIt(@TempDir Path folder) throws IOException {
        Tools.requireIpopt();
        Path installed = Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(line -> line.contains("/libipopt."))
                .map(line -> Path.of(line.substring(line.indexOf('/'))))
                .findFirst()
                .orElseThrow();
        Path link = Files.createDirectories(folder.resolve("brew/lib")).resolve("libipopt.so");
        Files.createSymbolicLink(link, installed);
        Map<String, String> environment =
                Map.of("CONDA_PREFIX", folder + "/conda", "HOMEBREW_PREFIX", folder + "/brew");
        List<String> inFolder = IpoptLoader.candidates(environment).stream()
                .filter(path -> path.startsWith(folder.toString()))
                .toList();

        assertThat(IpoptLoader.load(inFolder).toString()).contains(link.toString());
    }
}
