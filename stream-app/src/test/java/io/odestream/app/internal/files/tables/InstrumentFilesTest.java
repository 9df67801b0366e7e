package io.odestream.app.internal.files.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.app.internal.cli.Loaded;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings above or beside the table, times that are stated rather than listed, and readings that are not plain. */
class InstrumentFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A,B,Start,Increment,|Volt,Volt,2.0e+00,1.0e-01|9,1,|5,2,|4,3,|3.5,1,",
                "X,A,Start,Increment,|Sequence,Volt,2,0.1|0,9,|1,5,|2,4,|3,3.5,",
                "Rig 4|Channels;2|Samples;4;4|X0;2,0;2,0|Delta_X;0,1;0,1|end|X_Value;A;B;Comment|;9;1|;5;2|;4;3|;3,5;1",
                "# Sample rate: 10 Hz|# t0 = 2|A|9|5|4|3.5",
                "Sampling period (ms),100|Start,2 s||A,B|9,1|5,2|4,3|3.5,1|Total,7",
                "Scan rate,0.01,kHz|Start,2000,ms|No,A|1,9|2,5|3,4|4,3.5",
                "Points,4,,2,9|Sample Interval,0.1,,2.1,5|Source,CH1,,2.2,4|,,,2.3,3.5|Total,,,,21.5",
                "Interval,0.1,,9|X0,2,,5|Probe,10X,,4|,,,3.5",
                "Interval,6 s|when,A|2,9|2.1,5|2.2,4|2.3,3.5",
                "0:00:02.0 -> 9,1|0:00:02.1 -> 5,2|0:00:02.2 -> 4,3|0:00:02.3 -> 3.5,1",
                "0:00:01.9 -> A\tB|0:00:02.0 -> 9\t1|0:00:02.1 -> 5\t2|0:00:02.2 -> 4\t3|0:00:02.3 -> 3.5\t1",
                "[1970-01-01 00:00:02.0] 9|[1970-01-01 00:00:02.1] 5|[1970-01-01 00:00:02.2] 4|[1970-01-01 00:00:02.3] 3.5",
                "Kind,Time,A|Data,0:00:02;000,9|Data,0:00:02;100,5|Data,0:00:02;200,4|Data,0:00:02;300,3.5",
                "t,A (V, peak),B|2,9,1|2.1,5,2|2.2,4,3|2.3,3.5,1",
                "Trace,A,B|Size,4,4|Unit,V,V|HResolution,0.1,0.1|HOffset,2,2|HUnit,s,s|,9,1|,5,2|,4,3|,3.5,1",
                "X0\t2,0|Delta_X\t0,1|X_Value\tA|\t9,0|\t5,0|\t4,0|\t3,5",
                "Sample Rate (Hz): 10|Start: 2|9 1|5 2|4 3|3.5 1",
                "Channel,Name,Gain|1,a,1|2,b,1|3,c,1|Scan,Time,A|1,2,9|2,2.1,5|3,2.2,4|4,2.3,3.5",
                "t,A|2,9 °F {ok}|2.1,5 °F {alarm}|2.2,4 °F {ok}|2.3,3.5 °F {ok}|2.3,7 °F {stale}",
                "A,A_time|9,2|5,2.1|4,2.2|3.5,2.3",
                "t,A|2,9 kW|2.1,5000 W|2.2,0.004 MW|2.3,3.5kW",
                "t;A|2;9,0 mm|2,1;0,5 cm|2,2;4000 µm|2,3;0,0035 m",
                "t,A,Unit|2,9,kPa|2.1,50,hPa|2.2,4000,Pa|2.3,3.5,kPa"
            })
    void oneWaveformInManyForms(String text) throws IOException {
        Loaded loaded = Loaded.from(folder, text);

        assertThat(loaded.times()).containsExactly(2, 2.1, 2.2, 2.3);
        assertThat(loaded.signals().get(0)).matches("A|column\\d");
        assertThat(loaded.column(loaded.signals().get(0))).containsExactly(9, 5, 4, 3.5);
    }

    @Test
    void aMissingReadingOrCountTakesItsStep() throws IOException {
        assertThat(Loaded.from(folder, "x|9|8|7|NaN|4", "--time-step", "0.5").times())
                .containsExactly(0, 0.5, 1, 1.5, 2);
        assertThat(Loaded.from(folder, "dt,2|index,x|0,9|1,8|2,7|3,5|4,4|7,1").times())
                .containsExactly(0, 2, 4, 6, 8, 14);
    }

    @Test
    void channelsMayBeHeadedByTheirNumbers() throws IOException {
        assertThat(Loaded.from(folder, "x-axis,1,2|second,Volt,Volt|0,9,1|1,5,2|2,4,3")
                        .signals())
                .containsExactly("1", "2");
    }

    @Test
    void aSignalIsNotSortedIntoATime() {
        assertThatThrownBy(() -> Loaded.from(folder, "A,B|3.1,1|5,2|4.4,3|6.9,4|2,1|7,2", "--sort"))
                .hasMessageContaining("no time column");
    }

    @Test
    void aStartMayBeADate() throws IOException {
        Loaded loaded = Loaded.from(
                folder, "Start time:,25.03.2026,01:00:00|Log interval:,00:01:00|x,y|9,1|5,2|4,3", "--zone", "+01:00");

        assertThat(loaded.times()).containsExactly(1774396800, 1774396860, 1774396920);
        assertThat(loaded.dated()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"Date Time, GMT+02:00\",x",
                "Time (CEST),x",
                "Time [Europe/Berlin],x",
                "Time,x|UTC+2,m",
                "Time zone: Europe/Paris|Time,x"
            })
    void theFileMayGiveItsZone(String heading) throws IOException {
        String text = heading + "|2026-07-01 02:00,1|2026-07-01 02:01,2|2026-07-01 02:02,3";

        assertThat(Loaded.from(folder, text).times()).startsWith(1782864000);
        assertThat(Loaded.from(folder, text, "--zone", "UTC").times()).startsWith(1782871200);
    }

    @Test
    void aHeadingWithACommaIsFoundByItsFirstPart() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "t,\"Temp, °C (probe 7)\",\"RH, %\"\n0,1,2\n1,3,4\n");

        assertThat(Loaded.from(file, List.of("Temp")).column("Temp")).containsExactly(1, 3);
    }

    @Test
    void hugeNumbersAreBlanksUnlessTheSignalGrowsIntoThem() throws IOException {
        Loaded loaded = Loaded.from(
                folder,
                "t,x,density,growth,dead|0,8,2e25,1e9,9.9e37|1,5E+30,3e25,1e17,9.9e37|2,-1e20,0,1e25,9.9e37|3,0,1e25,1e33,9.9e37");

        assertThat(loaded.signals()).containsExactly("x", "density", "growth");
        assertThat(loaded.column("x")).containsExactly(8, Double.NaN, Double.NaN, 0);
        assertThat(loaded.column("density")).containsExactly(2e25, 3e25, 0, 1e25);
        assertThat(loaded.column("growth")).containsExactly(1e9, 1e17, 1e25, 1e33);
        assertThat(loaded.summary()).contains("too large to be readings: \"5E+30\" in row 3 and 1 more");
    }

    @Test
    void aFirstColumnThatFallsEvenlyIsATimeAndOneThatRisesUnevenlyIsPointedOut() throws IOException {
        assertThat(Loaded.from(folder, "when,x|3,1|2,2|1,3").column("x")).containsExactly(3, 2, 1);
        assertThat(Loaded.from(folder, "a,x|1,1|5,2|7,3|8,4").summary()).contains("warning", "--time-step");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            A,B|80,1|60,2|45,3|34,4                    @ no time column was found: "A" falls
            A,B|3,1|5,2|4,3|6,4|2,1|7,2                @ --time-step
            Delta_X,1,2|X_Value,A,B|,9,1|,5,2|,4,3     @ the channels differ in "Delta_X"
            t,x|0,9 kW|1,8 kW|2,7 kV                   @ begins in kW, and has "7 kV" in row 4
            t,x|0,9 mph|1,8 mph|2,7 kph                @ begins in mph
            t,x|0,1.2 K|1,1.1 K|2,950                  @ begins in K, and has "950"
            t,x|0,900|1,950|2,1.1 K                    @ begins without a unit
            """)
    void whatWouldBeMisreadIsRefused(String text, String message) {
        assertThatThrownBy(() -> Loaded.from(folder, text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("--sort");
    }
}
