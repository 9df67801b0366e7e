package io.odestream.app.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.cli.Loaded;
import io.odestream.app.internal.conventions.Midnights;
import io.odestream.app.internal.conventions.Timestamp;
import io.odestream.app.internal.files.cells.Numerals;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class ReadingPropertiesTest {
    @Property(seed = "1", tries = 1000)
    void numbersAreReadToTheLastBit(
            @ForAll long digits, @ForAll @IntRange(min = -5, max = 25) int scale, @ForAll boolean comma) {
        BigDecimal number = BigDecimal.valueOf(digits, scale);
        char mark = comma ? ',' : '.';
        for (String text : List.of(number.toPlainString(), number.toString())) {
            assertThat(Numerals.parse(text.replace('.', mark), mark)).isEqualTo(Double.parseDouble(text));
        }
    }

    @Property(seed = "2", tries = 500)
    void timestampsAgreeWithJavaTime(
            @ForAll @LongRange(max = 4_000_000_000L) long second,
            @ForAll @IntRange(min = -24, max = 24) int halfHours) {
        for (String pattern : List.of("uuuu-MM-dd'T'HH:mm:ssXXX", "EEE, d MMM uuuu h:mm:ss a xx")) {
            String text = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
                    .format(Instant.ofEpochSecond(second).atOffset(ZoneOffset.ofTotalSeconds(1800 * halfHours)));
            Timestamp stamp = Timestamp.parse(text);
            assertThat(new Midnights(null).of(stamp.date()) + stamp.clock() - stamp.offset())
                    .isEqualTo((double) second);
        }
    }

    @Provide
    Arbitrary<String> jumbles() {
        Arbitrary<String> cell = Arbitraries.of(
                "",
                "t",
                "tag",
                "value",
                "valid",
                "x [m]",
                "0",
                "1",
                "2",
                "3",
                "1.5",
                "2,5",
                "1e999",
                "Bad",
                "\"",
                "#",
                "()",
                "-",
                "12:30",
                "1:2.5",
                "99999:00",
                "2026-01-02",
                "1/2/03 4:05 PM",
                "20260102",
                "0000-00-00",
                "$RT_OFF$");
        return cell.list()
                .ofMaxSize(4)
                .list()
                .ofMaxSize(8)
                .flatMap(rows -> Arbitraries.of(",", ";", "\t", " ")
                        .map(separator -> rows.stream()
                                .map(row -> String.join(separator, row))
                                .collect(Collectors.joining("\n"))));
    }

    @Property(seed = "4", tries = 400)
    void anyJumbleIsReadInOrderOrRefusedByName(@ForAll("jumbles") String text) throws IOException {
        Path file = Files.writeString(Files.createTempFile("jumble", ".csv"), text);
        try {
            assertThat(Loaded.from(file, List.of()).times()).isNotEmpty().isSorted();
        } catch (BadInputException e) {
            assertThat(e).hasMessageStartingWith(file + ": ");
        } finally {
            Files.delete(file);
        }
    }
}
