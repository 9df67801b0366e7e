package io.odestream.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayCommandTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }

    /** Rows of two noisy signals, of which one is far off from row 700. */
    private Path rows(String name, int from, int to, int shift) throws IOException {
        Random random = new Random(1);
        List<String> rows = IntStream.range(0, to)
                .mapToObj(row -> (row + shift) + "," + (random.nextGaussian() + (row < 700 ? 0 : 20)) + ","
                        + random.nextGaussian())
                .toList();
        return file(name, "t,x,y~" + String.join("~", rows.subList(from, to)));
    }

    private static String replay(Object... arguments) {
        return Invocation.of(Stream.concat(
                                Stream.of("replay", "--asset", "a", "--terms", "poly:1", "--order", "1"),
                                Stream.of(arguments))
                        .toArray())
                .result();
    }

    private static JsonNode lastLine(String output) throws IOException {
        return new ObjectMapper().readTree(output.substring(output.strip().lastIndexOf('\n') + 1));
    }

    @Test
    void filesThatFollowOverlapOrStartAgainGiveTheEventsOfTheWhole() throws IOException {
        String whole = replay(rows("whole.csv", 0, 800, 0), "--json");
        Path first = rows("first.csv", 0, 300, 0);

        assertThat(whole).contains("MODEL_MISMATCH");
        assertThat(replay(first, rows("next.csv", 300, 800, 0), "--json")).isEqualTo(whole);
        assertThat(replay(first, rows("overlap.csv", 250, 800, 0), "--json")).isEqualTo(whole);
        assertThat(replay(first, rows("again.csv", 300, 500, -300), rows("on.csv", 500, 800, -300), "--json"))
                .isEqualTo(whole);
    }

    @Test
    void theScoreFollowsTheUsualLinesAndTakesAFilesOwnTimes() throws IOException {
        Path first = rows("first.csv", 0, 600, 0);
        Path second = rows("second.csv", 600, 800, -600);
        Path events = file("events.csv", "file,start,end,label~second.csv,100,,\"leak, large\"~first.csv,50,60,early");

        String lines = replay(first, second, "--events", events, "--json");
        JsonNode score = lastLine(lines);

        assertThat(lines).startsWith(replay(first, second, "--json"));
        assertThat(score.get("type").asText()).isEqualTo("score");
        assertThat(score.get("events").findValuesAsText("result")).containsExactly("MISSED", "CAUGHT");
        assertThat(score.at("/events/1/start").asDouble()).isEqualTo(700);
        assertThat(score.at("/events/1/delay").asDouble()).isBetween(0.0, 20.0);
        assertThat(replay(first, second, "--events", events))
                .contains(
                        "Caught 1 of 2 known events, missed 1, with 0 false alerts.",
                        "nothing was watched",
                        "leak, large");
        assertThat(replay(first, second, "--events", file("none.csv", "start,end,label")))
                .contains("with 1 false alert.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,x~0,1~10,2                                          | 5                               |                      | 5
            t,x~0,1~10,2                                          | 5,leak                          | --time-unit=min      | 300
            t,x~0,1~10,2                                          | Log, unit 4~~start;label~2,5;a  |                      | 2.5
            t,x~0,1~10,2                                          | sep=;~label;start~a;3           |                      | 3
            t,x~0,1~10,2                                          | start,end~[s],[s]~4,5           |                      | 4
            t;x~0,5;1~10,5;2                                      | Start [s];Label~2,5;leak        |                      | 2.5
            t,x~13/01/2026 00:00,1~14/01/2026 00:00,2             | start~01/02/2026 00:00          |                      | 1769904000
            t,x~2026-01-01 01:00,1~2026-01-01 02:00,2             | start~2026-01-01 01:00          | --zone=Europe/Berlin | 1767225600
            t,x~2026-01-01T01:00+01:00,1~2026-01-01T02:00+01:00,2 | start~2026-01-01 01:00          |                      | 1767225600
            t,x~1767225600,1~1767225601,2                         | 2026-01-01T00:00:00Z,,leak      |                      | 1767225600
            t,x~23:59:00,1~23:59:30,3~00:01:00,2                  | start~00:00:30                  |                      | 86430
            """)
    void eventsAreSpeltLikeTheRecording(String data, String events, String option, double start) throws IOException {
        String lines = replay(
                file("data.csv", data),
                "--events",
                file("events.csv", events),
                "--json",
                option == null ? "--sort" : option);

        assertThat(lastLine(lines).at("/events/0/start").asDouble()).isEqualTo(start);
    }

    @Test
    void labelsInACodePageAreWarnedOfUntilItIsNamed() throws IOException {
        Path data = file("data.csv", "t,x~0,1~10,2");
        Path events = folder.resolve("events.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(events))) {
            out.write("start,label\n5,Утечка\n".getBytes(Charset.forName("windows-1251")));
        }

        assertThat(Invocation.of("replay", data, "--events", events).err()).contains("is garbled", "--encoding");
        assertThat(replay(data, "--events", events, "--encoding=windows-1251")).contains("Утечка");
    }

    @Test
    void eventsAreReadFromAWorkbook() throws IOException {
        Path events = folder.resolve("events.xlsx");
        try (OutputStream out = Files.newOutputStream(events);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("log");
            sheet.value(0, 0, "Maintenance");
            sheet.value(2, 0, "Start");
            sheet.value(3, 0, 2.5);
        }

        assertThat(lastLine(replay(file("data.csv", "t,x~0,1~10,2"), "--events", events, "--json"))
                        .at("/events/0/start")
                        .asDouble())
                .isEqualTo(2.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start,end~5,4              | row 2: the event ends before it starts
            start~1~soon               | row 3: "soon" cannot be read as a number
            start~2026-01-01           | cannot be read as a number
            when,what~1,leak           | row 1: there is no column "start"
            start,label~1,leak, large  | quote a label
            start,file~1,dtaa.csv      | must name one of the files
            ''                         | it is empty
            """)
    void badEventsAreRefusedBeforeTheReplay(String events, String message) throws IOException {
        assertThat(Invocation.of("replay", file("data.csv", "t,x~0,1~10,2"), "--events", file("events.csv", events))
                        .refusal())
                .contains("events.csv: ", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,x~2026-01-03,1~2026-01-04,2 | t,x~2026-01-01,1~2026-01-02,2 | oldest first
            t,x~2026-01-03,1~2026-01-04,2 | t,x~0,1~1,2                   | has dates
            t [s],x~0,1~1,2               | t [min],x~2,1~3,2             | another unit
            t,x~0,1~1,2                   | t,y~2,1~3,2                   | no signal in common
            """)
    void aFileThatCannotContinueIsRefused(String first, String second, String message) throws IOException {
        assertThat(Invocation.of("replay", file("a.csv", first), file("b.csv", second))
                        .refusal())
                .contains("odestream: " + folder.resolve("b.csv"), message);
    }

    @Test
    void columnsAreMatchedByNameAndTheDifferenceIsTold() throws IOException {
        Invocation replay =
                Invocation.of("replay", file("a.csv", "t,x,y~0,1,1~1,2,3"), file("b.csv", "t,z,x~2,1,1~3,2,4"));

        replay.result();
        assertThat(replay.err()).contains("it lacks y", "it adds z");
    }
}
