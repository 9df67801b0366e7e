package io.odestream.app.internal.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.app.internal.assets.Learner;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Phase;
import java.util.List;
import java.util.stream.LongStream;

/** A learner that counts its samples and says so at every hundredth, after doing what a test asks of it. */
public record Counting(Chore chore) implements Learner.Factory {
    public static final int EVERY = 100;

    /** May take its time or throw, as a solver might. */
    public interface Chore {
        void before(String asset, long count, Runnable pause);
    }

    public Counting() {
        this((asset, count, pause) -> {});
    }

    /** The counts that an asset's models have told, from their JSON. */
    public static List<Long> told(List<String> events) {
        return events.stream()
                .map(json ->
                        Echo.count(EventJson.readEvent(json.getBytes(UTF_8)).event()))
                .filter(count -> count > 0)
                .toList();
    }

    /** What {@link #told} gives after so many samples. */
    public static List<Long> upTo(long samples) {
        return LongStream.rangeClosed(1, samples / EVERY)
                .map(n -> n * EVERY)
                .boxed()
                .toList();
    }

    @Override
    public Learner create(String asset) {
        return counter(asset, 0);
    }

    @Override
    public Learner restore(String asset, byte[] checkpoint) {
        return counter(asset, Tallying.countIn(checkpoint));
    }

    private Learner counter(String asset, long start) {
        return new Tallying(start) {

            @Override
            public List<Event> accept(Sample sample, Runnable pause) {
                chore.before(asset, count, pause);
                Model model = Model.of(List.of(), List.of(), InputShape.HOLD);
                return ++count % EVERY == 0
                        ? List.of(new ModelUpdate(sample.time(), Phase.TRACKING, (double) count, model))
                        : List.of();
            }
        };
    }
}
