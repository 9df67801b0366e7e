package io.odestream.app.internal.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.cluster.AlertReader;
import io.odestream.app.internal.metrics.Metrics;
import io.odestream.app.internal.metrics.MetricsSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutboxTest {
    @AutoClose
    private final Metrics metrics = new Metrics(MetricsSettings.DEFAULT);

    private final Outbox outbox = new Outbox(new Logbook("hook", metrics.destination("hook")));
    private final List<Integer> taken = new ArrayList<>();
    private ToIntFunction<Integer> status = alert -> 200;
    private int requests;

    @ParameterizedTest
    @ValueSource(ints = {302, 400, 401, 403, 404, 429, 500})
    void nothingIsGivenUpWhileTheDestinationTakesNothing(int answer) {
        status = alert -> answer;
        add(30);
        work();
        assertThat(outbox.size()).isEqualTo(30);
        assertThat(metrics.scrape()).contains("odestream_notifications_failing{destination=\"hook\"} 1.0");

        status = alert -> 204;
        work();

        assertThat(taken).isEqualTo(IntStream.range(0, 30).boxed().toList());
        assertThat(metrics.scrape()).contains("odestream_notifications_failing{destination=\"hook\"} 0.0");
    }

    @Test
    void alertsThatAloneAreRefusedAreGivenUpHoweverManyComeInARow() {
        status = alert -> alert < 25 || alert == 27 ? 400 : 200;
        add(30);
        work();

        assertThat(taken).containsExactlyInAnyOrder(25, 26, 28, 29);
        assertThat(metrics.scrape())
                .contains(
                        "odestream_notifications_abandoned_total{destination=\"hook\"} 26.0",
                        "odestream_notifications_sent_total{destination=\"hook\"} 4.0");
    }

    @Test
    void whatWentAheadAsTheDestinationRecoveredIsSentAgainInOrder() {
        status = alert -> requests <= 2 ? 404 : 200;
        add(3);
        work();

        assertThat(taken).containsExactly(2, 0, 1, 2);
    }

    private void add(int count) {
        IntStream.range(0, count)
                .forEach(alert -> outbox.add(
                        new AlertReader.RecordPosition(new TopicPartition("alerts", 0), alert), "pond/" + alert, () -> {
                            requests++;
                            Reply reply = Reply.of(status.applyAsInt(alert));
                            if (reply.kind() == Reply.Kind.TAKEN) {
                                taken.add(alert);
                            }
                            return reply;
                        }));
    }

    /** Without the pauses. */
    private void work() {
        for (int step = 0; step < 300 && outbox.size() > 0; step++) {
            outbox.sendNext();
        }
    }
}
