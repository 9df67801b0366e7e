package io.odestream.app.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.cluster.Topics;
import io.odestream.app.internal.testbed.Counting;
import io.odestream.app.internal.testbed.LargeRecord;
import io.odestream.schemas.internal.wire.DocumentReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.io.file.PathUtils;

class LargeRecordsTest {

    @Property(tries = 12, seed = "12", shrinking = ShrinkingMode.OFF)
    void aRecordWithinTheLimitsIsUsedWholeAndNothingWrittenIsTooLarge(
            @ForAll long seed, @ForAll boolean otherFeed, @ForAll boolean usualTopics) throws IOException {
        LargeRecord record = LargeRecord.of(seed, 0);
        String topic = otherFeed ? "plant" : "odestream.measurements";
        int largest = usualTopics ? 1 << 20 : Topics.LARGEST_WRITTEN;
        AtomicLong used = new AtomicLong();
        Path folder = Files.createTempDirectory("large");
        try (Bench bench = new Bench(
                "feeds: [{topic: " + topic + record.feed() + "}]",
                new Counting((asset, count, pause) -> used.set(count + 1)),
                folder,
                new ResidentSet(),
                largest)) {
            bench.send(topic, "a", record.value());
            // These pass any grace, so that the record is used, and is late when it comes again.
            bench.send(
                    topic,
                    "a",
                    LargeRecord.columns(200_000, 20, 1, record.padding(), 2).getBytes(UTF_8));
            bench.settle();
            assertThat(used.get()).isBetween((long) record.samples(), record.samples() + 20L);
            assertThat(bench.deadLetters()).isEmpty();

            bench.send(topic, "a", record.value());
            bench.settle();
            assertThat(bench.deadLetters()).allMatch(letter -> letter.value().length <= DocumentReader.MAX_BYTES);
            assertThat(bench.driver.producedTopicNames())
                    .contains(Bench.APPLICATION + "-samples-changelog")
                    .allSatisfy(written -> assertThat(bench.read(written))
                            .allMatch(each ->
                                    each.value() == null || each.value().length < Math.min(largest - 2000, 3 << 20)));
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }
}
