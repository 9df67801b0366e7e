package io.odestream.app.internal.files.dialects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.app.internal.cli.Loaded;
import io.odestream.solver.data.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small recording, saved in many ways. */
class SavedFormsTest {
    private static final String PLAIN = "t,x,débit\n0,1.5,-2\n0.5,2.25,1200.5\n1,3,0.004\n";

    @TempDir
    Path folder;

    private static void assertSame(Loaded loaded) {
        assertThat(loaded.signals()).containsExactly("x", "débit");
        assertThat(loaded.times()).containsExactly(0, 0.5, 1);
        assertThat(loaded.column("x")).containsExactly(1.5, 2.25, 3);
        assertThat(loaded.column("débit")).containsExactly(-2, 1200.5, 0.004);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t;x;débit|0;1,5;-2|0,5;2,25;1.200,5|1;3;4E-03",
                "sep=;|t;x;débit;|0;1,5;−2;|0,5;2,25;1 200,5;|1;3;0,004;",
                "t\tx\tdébit\r|0\t1,5\t-2\t\r|0,5\t2,25\t1200,5\t\r|1\t3\t0,004\t\r|",
                "t, \"x\", \"débit\"|0, 1.5, -2|0.5, 2.25, 1200.5|1, 3, .004",
                "\"t\",\"x\",\"débit\"|\"0\",\"1,5\",\"-2\"|\"0,5\",\"2,25\",\"1200,5\"|\"1\",\"3\",\"0,004\"",
                "t,x,débit|0,1.5,(2)|0.5,2.25,\"1,200.5\"|1,+3,0.004",
                "  t    x   débit|  0  1.5      -2|0.5 2.25  1200.5|  1    3   0.004",
                "Line 4 export,,|Interval,0.5,|,,|t,x,débit|s,m,l/h||0,1.5,-2|,,|0.5,2.25,1200.5|1,3,0.004|Total,6.75,1198.5|End of report",
                "# made by a script|# t,x,débit|0,1.5,-2|# pause|0.5,2.25,1200.5|1,3,0.004",
                "Time (s),x [ m ],débit(m³/h)|0,1.5,-2|0.5,2.25,1200.5|Time (s),x [ m ],débit(m³/h)|1,3,0.004",
                ",x,t,de\u0301bit,note,spare|0,1.5,0,-2,\"a,|b\",|1,2.25,0.5,1200.5,ok,|2,3,1,0.004,,",
                "t,x,t,débit|0,1.5,0,-2|0.5,2.25,0.5,1200.5|1,3,1,0.004",
                "t,x,débit|1,3,0.004|0.5,2.25,1200.5|0,1.5,-2",
                "t,x,débit|0,1.5,|0,,-2|0.5,2.25,1200.5|0.5,2.25,1200.5|1,3,0.004|1.5,4",
                "t,x,débit|0,1.5 m,-2%|0.5,2.25 m,1200.5%|1,3 m,0.004%"
            })
    void layoutsOfText(String text) throws IOException {
        assertSame(Loaded.from(folder, text));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "ISO-8859-1,false"})
    void encodingsPlainAndGzipped(Charset encoding, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\uFEFF" : "") + PLAIN).getBytes(encoding);
        assertSame(Loaded.from(Files.write(folder.resolve("plain"), bytes), List.of()));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("packed")))) {
            out.write(bytes);
        }
        assertSame(Loaded.from(folder.resolve("packed"), List.of()));
    }

    @Test
    void aWorkbookWithACoverSheetAndDateCells() throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "Weekly export");
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(2, 1, "When");
            sheet.value(2, 2, "x");
            for (int row = 0; row < 3; row++) {
                sheet.value(3 + row, 1, LocalDateTime.of(2026, 1, 1, 0, 0, 10 * row));
                sheet.style(3 + row, 1).format("dd/mm/yyyy hh:mm").set();
                sheet.value(3 + row, 2, 1.125 + row);
                sheet.style(3 + row, 2).format("[Red]0.0 \"days\"").set();
            }
        }
        Loaded loaded = Loaded.from(file, List.of());

        assertThat(loaded.times()).containsExactly(1767225600, 1767225610, 1767225620);
        assertThat(loaded.column("x")).containsExactly(1.125, 2.125, 3.125);
        assertThat(loaded.summary()).contains("sheet \"Data\"");
        assertThatThrownBy(() -> Loaded.from(file, List.of(), "--sheet", "Date"))
                .hasMessageContaining("did you mean \"Data\"?");
    }

    @Test
    void anotherCodePageIsPointedOutAndCanBeNamed() throws IOException {
        Path file =
                Files.writeString(folder.resolve("a.csv"), "t,уровень\n0,1\n1,2\n", Charset.forName("windows-1251"));
        assertThat(Loaded.from(file, List.of()).summary()).contains("--encoding");
        assertThat(Loaded.from(file, List.of(), "--encoding", "windows-1251").signals())
                .containsExactly("уровень");
    }

    @Test
    void oneNumberAmongManyNotesMakesNoSignal() throws IOException {
        String rows = IntStream.range(1, 20).mapToObj(t -> "|" + t + ",1,fine").collect(Collectors.joining());
        assertThat(Loaded.from(folder, "t,x,note|0,1,42" + rows).signals()).containsExactly("x");
    }

    @Test
    void oneStrayByteDoesNotChangeTheEncoding() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), PLAIN + "end ");
        assertSame(Loaded.from(Files.write(file, new byte[] {(byte) 0xe9}, StandardOpenOption.APPEND), List.of()));
    }

    @Test
    void numbersAsNamesAndAModeAsTextDoNotChangeTheLayout() throws IOException {
        assertThat(Loaded.from(folder, "time,101,102|0,1,2|1,2,3|2,3,4").signals())
                .containsExactly("101", "102");
        assertThat(Loaded.from(folder, "time,mode,value|0,auto,1|1,auto,2|2,hand,3|3,hand,4")
                        .signals())
                .containsExactly("value");
    }

    @Test
    void wordsAreBlanksAndThatIsSaid() throws IOException {
        Loaded loaded = Loaded.from(
                folder, "t,x,mode,spare|0,1,auto,|1,Bad,auto,|2,N/A,hand,|3,#DIV/0!,hand,|4,-9999,hand,|,7,,");

        assertThat(loaded.column("x")).containsExactly(1, Double.NaN, Double.NaN, Double.NaN, -9999);
        assertThat(loaded.summary())
                .contains(
                        "blank in x: \"Bad\" in row 3 and 2 more",
                        "--missing=-9999",
                        "not numeric: mode",
                        "blank: spare",
                        "without a time (row 7)");
    }

    @Test
    void aSignalTakesTheNameThatItIsAskedForBy() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"), "t,Température 1 [°C],T,pump,x[1],x[2]\n0,1,2,on,3,4\n1,5,6,off,7,8\n");

        assertThat(Loaded.from(file, List.of()).signals()).containsExactly("Température 1", "T", "x[1]", "x[2]");
        Loaded asked = Loaded.from(file, List.of("temperature_1", "pump"));
        assertThat(asked.column("temperature_1")).containsExactly(1, 5);
        assertThat(asked.column("pump")).containsExactly(1, 0);
        assertThatThrownBy(() -> Loaded.from(file, List.of("pomp"))).hasMessageContaining("did you mean \"pump\"?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            ``                                   @ the file is empty
            t,x                                  @ no rows of numbers
            x|1|2|3                              @ only one column
            t,x|0,a|1,b|2,c                      @ no numeric signal
            t;x|0;1,234|1;2,345                  @ pass --decimal comma or --decimal point
            t,x|0,1.5|1,2,5|2,3.5                @ row 3: there are 3 cells, and the header has 2
            t,x,y|0,1,2|1,3|2,4,5                @ row 3: there are 2 cells, and the header has 3
            t,x|0,1.5|1,<0.5|2,3.5               @ cannot read a number from "<0.5" in row 3
            t;x|0;1.5|1;2,5|2;3.5                @ cannot read a number from "2,5" in row 3
            t,x|0,1|1,2|2,3|3x,4|4,5             @ row 5, column "t": "3x" cannot be read
            t,x|0,1|1,2|2,3|0,4|1,5              @ row 5, column "t": time goes back from 2 to 0; a new run or series
            t,x|0,1|1,2|3,3|2,4|4,5              @ time goes back from 3 to 2; pass --sort
            t,x|0,1|0,2|1,3|1,4                  @ row 3 has other readings than an earlier row
            t,x,n|0,1,a|1,2,a|2,3,a|3,4,"b|4,5,c @ row 5: a quote is opened and not closed
            """)
    void whatCannotBeReadSafelyIsRefused(String text, String message) {
        assertThatThrownBy(() -> Loaded.from(folder, text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("data.csv: ")
                .hasMessageContaining(message);
    }

    @Test
    void aCutOffGzipFileIsRefused() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(PLAIN.getBytes(StandardCharsets.UTF_8));
        }
        Path file = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(packed.toByteArray(), packed.size() - 12));
        assertThatThrownBy(() -> Loaded.from(file, List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut off");
    }
}
