package io.odestream.solver.internal.streaming.relations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpkeepTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4, 37, 200})
    void everyRelationHasItsTurnAndNoLessonSearchesTwice(int relations) {
        int lessons = 8 * relations;
        for (int place = 0; place < relations; place++) {
            int own = place;
            List<Upkeep> turns = IntStream.range(0, lessons)
                    .mapToObj(lesson -> Upkeep.inTurn(lesson, own, relations))
                    .toList();
            assertThat(turns).containsOnlyOnce(Upkeep.SEARCH);
            assertThat(Collections.indexOfSubList(turns, Collections.nCopies(4, Upkeep.KEEP)))
                    .isNegative();
        }
        assertThat(IntStream.range(0, lessons)
                        .mapToLong(lesson -> IntStream.range(0, relations)
                                .filter(place -> Upkeep.inTurn(lesson, place, relations) == Upkeep.SEARCH)
                                .count())
                        .max())
                .hasValue(1);
    }
}
