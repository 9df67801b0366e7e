package io.odestream.app.internal.files.times;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.app.internal.cli.Loaded;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
    @TempDir
    Path folder;

    private Loaded load(String times, String options) throws IOException {
        String[] stamps = times.split("\\|", -1);
        String rows = IntStream.range(0, stamps.length)
                .mapToObj(row -> stamps[row] + ";" + row)
                .collect(Collectors.joining("|"));
        return Loaded.from(
                folder,
                (times.contains(";") ? "a;b;x|" : "when;x|") + rows,
                options == null ? new String[0] : options.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            2026-03-04T13:05:00Z|2026-03-04T13:05:01.5Z                   @
            2026-03-04 14:05+01:00|2026-03-04 07:35:01,5 -0530            @
            2026-03-04 14:05:00 CET|2026-03-04 15:05:01.500 CEST          @
            2026/03/04 14:05|2026/03/04 14:05:01.5                        @ --zone Europe/Berlin
            04.03.2026 13:05|04.03.2026 13:05:01,5                        @ --day-first
            3/4/26 1:05 PM|3/4/26 1:05:01.5 PM                            @ --month-first
            04-Mar-26 13:05:00|04-Mar-26 13:05:01.5                       @
            Wed, March 4th, 2026 1:05pm|Wed, March 4th, 2026 1:05:01.5pm  @
            20260304130500|20260304130501.5                               @
            2026-03-04;13:05|2026-03-04;13:05:01.5                        @
            13:05;20260304|13:05:01.5;20260304                            @
            1772629500|1772629501.5                                       @
            1772629500000|1772629501500                                   @ --time-unit ms
            """)
    void theSameTwoMoments(String times, String options) throws IOException {
        Loaded loaded = load(times, options);
        assertThat(loaded.times()).containsExactly(1772629500, 1772629501.5);
        assertThat(loaded.dated()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            2026-03-29 01:00|2026-03-29 01:30|2026-03-29 03:00|2026-03-29 03:30                  @ 1800 @ --zone Europe/Berlin
            2026-10-25 01:30|2026-10-25 02:00|2026-10-25 02:30|2026-10-25 02:00|2026-10-25 02:30 @ 1800 @ --zone Europe/Berlin
            2026-10-25 03:00|2026-10-25 02:30|2026-10-25 02:00|2026-10-25 02:30|2026-10-25 02:00 @ 1800 @ --zone Europe/Berlin
            2026-11-01 00:00|2026-11-01 01:00|2026-11-01 01:00|2026-11-01 02:00                  @ 3600 @ --zone America/New_York
            23:59:00|23:59:30|00:00:00|00:00:30                                                  @ 30   @
            00:00:30|00:00:00|23:59:30|23:59:00                                                  @ 30   @
            11/01/2026|12/01/2026|13/01/2026                                                     @ 86400 @
            0|2|1|3                                                                              @ 1    @ --sort
            """)
    void stepsStayEven(String times, double step, String options) throws IOException {
        double[] read = load(times, options).times();
        assertThat(IntStream.range(1, read.length)
                        .mapToDouble(row -> read[row] - read[row - 1])
                        .toArray())
                .hasSize(times.split("\\|").length - 1)
                .containsOnly(step);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            10/11/2025 0:00|10/11/2025 0:05                    @ pass --day-first for 2025-11-10 or --month-first for 2025-10-11
            26-01-15 0:00|26-01-15 0:05                        @ --day-first for 2015-01-26 or --year-first for 2026-01-15
            2026-03-29 01:58|2026-03-29 01:59|2026-03-29 03:00 @ daylight-saving change; pass the plant's zone, as in --zone Europe/Berlin
            2026-10-25 02:57|2026-10-25 02:58|2026-10-25 02:59|2026-10-25 02:00 @ daylight-saving change
            2026-06-01 10:02|2026-06-01 10:03|2026-06-01 10:04|2026-06-01 09:04 @ row 5, column "when": time goes back from 2026-06-01 10:04 to 2026-06-01 09:04
            2026-02-26|2026-02-27|2026-02-28|2026-02-30|2026-03-01              @ "2026-02-30" cannot be read
            """)
    void aTimeInDoubtIsRefusedWithWhatSettlesIt(String times, String message) {
        assertThatThrownBy(() -> load(times, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aDayLateInTheFileSettlesTheOrder() throws IOException {
        String times = IntStream.range(0, 13 * 48)
                .mapToObj(i -> "01/%02d/2026 %d:%02d".formatted(1 + i / 48, i % 48 / 2, 30 * (i % 2)))
                .collect(Collectors.joining("|"));
        assertThat(load(times, null).summary()).contains("to 2026-01-13T23:30:00Z");
    }

    @Test
    void aNumericTimeKeepsItsValues() throws IOException {
        Loaded loaded = load("1772629500000|1772629500123", null);
        assertThat(loaded.times()).containsExactly(1772629500000.0, 1772629500123.0);
        assertThat(loaded.summary()).contains("--time-unit");
        assertThat(load("0.1|0.30000000000000004", null).times()).containsExactly(0.1, 0.30000000000000004);
    }
}
