package io.odestream.app.internal.files.layouts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.odestream.app.internal.cli.Loaded;
import io.odestream.solver.data.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signals that do not share their times: side by side, or stacked under a column of names. */
class SeriesTest {
    private static final double BLANK = Double.NaN;

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("a.csv"), text.replace('|', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "U_time,U,V_time,V|0,9,1,1|2,5,3,2|4,4,5,3|,,6,4",
                "U,U_time,V,V_time|9,0,1,1|5,2,2,3|4,4,3,5|,,4,6",
                "t_V,t_U,U,V|1,0,9,1|3,2,5,2|5,4,4,3|6,,,4",
                "time,V,time,U|1,1,0,9|3,2,2,5|5,3,4,4|6,4",
                "Time (s),U,Time (s),V|4,4,6,4|2,5,5,3|0,9,3,2|,,1,1",
                "t1,U,t2,V|0,9,1,1|2,5,3,2|4,4,5,3|,,6,4",
                "X1,U,X2,V|0,9,1,1|2,5,3,2|4,4,5,3|,,6,4",
                "time,U,V_time,V|0,9,1,1|2,5,3,2|4,4,5,3|,,6,4",
                "Pen1 X,U,Pen2 X,V|0:00:00,9,0:00:01,1|0:00:02,5,0:00:03,2|0:00:04,4,0:00:05,3|,,0:00:06,4",
                "Date,Time,U,Date,Time,V|1970-01-01,0:00:00,9,1970-01-01,0:00:01,1|1970-01-01,0:00:02,5,1970-01-01,0:00:03,2"
                        + "|1970-01-01,0:00:04,4,1970-01-01,0:00:05,3|,,,1970-01-01,0:00:06,4",
                "room,t,temp|U,0,9|U,2,5|U,4,4|V,1,1|V,3,2|V,5,3|V,6,4",
                "what,t,value|U,0,9|V,1,1|U,2,5|V,3,2|U,4,4|V,5,3|V,6,4",
                "entity_id,state,t|U,9,0|U,5,2|U,4,4|V,1,1|V,2,3|V,3,5|V,4,6",
                "TagId,TagName,t,Source,Value|7,U,0,S,9|7,U,2,S,5|7,U,4,S,4|8,V,1,S,1|8,V,3,S,2|8,V,5,S,3|8,V,6,S,4",
                "tag,t,value,unit|U,0,9,kW|U,2,5000,W|U,4,4,kW|V,1,1,°C|V,3,2,°C|V,5,3,°C|V,6,4,"
            })
    void twoSignalsOnTheirOwnClocks(String text) throws IOException {
        Loaded loaded = Loaded.from(folder, text);

        assertThat(loaded.signals()).containsExactlyInAnyOrder("U", "V");
        assertThat(loaded.times()).containsExactly(0, 1, 2, 3, 4, 5, 6);
        assertThat(loaded.column("U")).containsExactly(9, BLANK, 5, BLANK, 4, BLANK, BLANK);
        assertThat(loaded.column("V")).containsExactly(BLANK, 1, BLANK, 2, BLANK, 3, 4);
        assertThat(Loaded.from(file(text), List.of("V")).times()).containsExactly(1, 3, 5, 6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,pump,pump_time,x|0,1,100,9|1,1,101,5|2,0,102,4|3,0,102,3",
                "time,cycle_time,x|0,30,9|1,31,5|2,33,4|3,34,3",
                "time,x,received|0:00:00,9,0:00:07|0:00:01,5,0:00:08|0:00:02,4,0:00:09|0:00:03,3,0:00:10",
                "t,mode,x|0,auto,9|1,auto,5|1,hand,5|2,hand,4|3,hand,3",
                "t,valve,x|0,open,9|1,shut,5|2,open,4|3,shut,3",
                "t,sensor,x|0,s1,9|1,s1,5|2,s1,4|3,s1,3",
                "t,from,x,y|0,a,9,|0,b,,1|1,a,5,|1,b,,2|2,a,4,|2,b,,3|3,a,3,|3,b,,4"
            })
    void otherTimesAndTextsLeaveASignalWhole(String text) throws IOException {
        Loaded loaded = Loaded.from(folder, text);

        assertThat(loaded.times()).containsExactly(0, 1, 2, 3);
        assertThat(loaded.column("x")).containsExactly(9, 5, 4, 3);
    }

    @Test
    void aSecondSeriesIsFoundFarDownAndIsNeverSortedIntoTheFirst() throws IOException {
        Path file = file("where,t,level"
                + IntStream.range(0, 1000)
                        .mapToObj(i -> i < 500 ? "|north," + i + ",1" : "|south," + (i - 499.5) + ",2")
                        .collect(Collectors.joining()));

        assertThat(Loaded.from(file, List.of()).signals()).containsExactly("north", "south");
        assertThatThrownBy(() -> Loaded.from(file, List.of("level"), "--sort"))
                .hasMessageContaining("\"where\" tells several series apart (north, south); ask for those by name");
    }

    @Test
    void theTimeOfAnEmptySignalIsNoSignal() throws IOException {
        assertThat(Loaded.from(folder, "U_time,U,V_time,V|0,9,1,|2,5,3,|4,4,5,").signals())
                .containsExactly("U");
    }

    @Test
    void aLoneSeriesIsFoundByItsNameOrItsColumn() throws IOException {
        Path file = file("where,t,level|north,0,1|north,1,2");

        assertThat(Loaded.from(file, List.of("north")).column("north")).containsExactly(1, 2);
        assertThat(Loaded.from(file, List.of("level")).column("level")).containsExactly(1, 2);
    }

    @Test
    void tagsThatUnitsShareAreToldApartByASecondColumn() throws IOException {
        Loaded loaded = Loaded.from(folder, "t,field,host,value|0,T,a,1|1,T,a,2|0,T,b,3|1,T,b,4|0,p,a,5|1,p,a,6");

        assertThat(loaded.signals()).containsExactly("a.T", "b.T", "a.p");
        assertThat(loaded.column("b.T")).containsExactly(3, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            t,pump,x,y|0,a,1,1|1,a,2,2|2,a,3,3|0,b,4,4|1,b,5,5|2,b,6,6 @ --tag-column "pump" --value-column "x"
            t,batch,x|0,a,1|1,a,2|2,a,3|0,b,4|1,b,5|2,b,6              @ --run-column "batch"
            t,line,x|0,a,1|1,a,2|2,a,3|3,a,3|2.5,b,4|4,b,5             @ where "line" changes
            t,x|0,1|1,2|2,3|3,4|0.5,4|1.5,5                            @ give each its own file
            t,a,t,b|0,1,0,1|1,2,1,2|2,3,soon,3                         @ "soon" cannot be read
            """)
    void stackedSeriesAndRunsAreNotToBeSorted(String text, String message) {
        assertThatThrownBy(() -> Loaded.from(folder, text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("--sort");
    }
}
