package io.odestream.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.odestream.app.internal.files.options.Selection;
import io.odestream.solver.data.Recording;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class RunColumnTest {
    @TempDir
    Path folder;

    /** In the text, a bar stands for a line break. */
    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("runs.csv"), text.replace('|', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,batch,x|0,7,1|1,7,2|0,3,5|1,3,6",
                "batch,age,x|B 7,0,1|B 3,0,5|B 7,1,2|B 3,1,6",
                "t,batch,x|1,7,2|0,7,1|1,3,6|0,3,5",
                "batch,t,x|2026-01-05,0,1|2026-01-05,1,2|2026-01-06,0,5|2026-01-06,1,6",
                "t,batch,tag,value|0,a,x,1|0,b,x,5|1,b,x,6|1,a,x,2"
            })
    void eachValueIsARunWithItsOwnTimeAndNoSignal(String text) throws IOException {
        FileOptions reading = new FileOptions();
        new CommandLine(reading).parseArgs("--run-column", "batch");

        List<Recording> runs = reading.runs(file(text), Selection.of(List.of()), new PrintWriter(Writer.nullWriter()));

        assertThat(runs)
                .extracting(Recording::signals, Recording::times, run -> run.column("x"))
                .containsExactly(
                        tuple(List.of("x"), new double[] {0, 1}, new double[] {1, 2}),
                        tuple(List.of("x"), new double[] {0, 1}, new double[] {5, 6}));
    }

    @Test
    void discoverFitsOneEquationToAllRunsAndGivesItsResponse() throws IOException {
        StringBuilder text = new StringBuilder("t,batch,u,x");
        Random noise = new Random(1);
        for (int run = 0; run < 4; run++) {
            double x = 3 - 2 * run;
            for (int row = 0; row < 100; row++) {
                int u = (row / 25 + run) % 3;
                text.append("|" + row / 10.0 + "," + run + "," + u + "," + (x + 0.005 * noise.nextGaussian()));
                x = 3 * u + (x - 3 * u) * Math.exp(-0.05);
            }
        }
        Invocation discover = Invocation.of(
                "discover",
                file(text.toString()),
                "--run-column",
                "batch",
                "--inputs",
                "u",
                "--terms",
                "poly:1",
                "--json");

        JsonNode response = new ObjectMapper().readTree(discover.result()).at("/responses/0");
        assertThat(discover.err()).contains("400 samples of u, x in 4 runs by \"batch\"");
        assertThat(response.at("/gain/value").asDouble()).isCloseTo(3, withinPercentage(1));
        assertThat(response.at("/timeConstants/0/value").asDouble()).isCloseTo(2, withinPercentage(1));
    }

    @Test
    void stackedRunsAreRecognisedByTheirColumn() throws IOException {
        Path stacked = file("t,setting,batch,x|0,5,1,1|1,5,1,2|2,5,1,3|0,6,2,4|1,6,2,5|2,6,2,6");
        assertThat(Invocation.of("discover", stacked).refusal())
                .contains("row 5", "--run-column \"batch\"")
                .doesNotContain("--sort");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            discover; t,batch,x|0,a,1|1,,2|2,a,3;        row 3, column "batch": the run is blank
            discover; t,lot,x|0,a,1|1,a,2;               there is no run column "batch"
            discover; t,batch,x|0,a,1|1,a,2|2,a,3|0,a,4; time goes back from 2 to 0
            replay;   t,batch,x|0,a,1|1,a,2;             --run-column is for discover
            """)
    void whatCannotBeSplitIsRefused(String command, String text, String message) throws IOException {
        assertThat(Invocation.of(command, file(text), "--run-column", "batch").refusal())
                .contains(message);
    }
}
