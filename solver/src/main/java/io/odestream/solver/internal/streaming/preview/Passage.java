package io.odestream.solver.internal.streaming.preview;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.TrialLesson;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.internal.streaming.supervision.BlankState;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A part of a recording, about as long as relations are learnt from, with its readings and their lesson. */
final class Passage implements Intake.Listener {
    private final long from;
    private final long to;
    private final double tick;
    private final Intake intake;
    private @Nullable TrialLesson lesson;

    private Passage(Settings settings, double tick, long from, long to) {
        this.from = from;
        this.to = to;
        this.tick = tick;
        intake = new Intake(settings, BlankState.unseen().intake());
    }

    /** At most so many passages, evenly spread from the recording's start to its end, under some settings. */
    static List<Passage> spread(Settings settings, Census census, Iterable<Sample> recording, int most) {
        long length = Math.max(1, Math.min(census.samplesInALesson(), census.samples()));
        int count = (int) Math.max(1, Math.min(most, (census.samples() + length - 1) / length));
        double tick = census.tick(settings);
        List<Passage> passages = IntStream.range(0, count)
                .mapToObj(i -> {
                    long from = i == 0 ? 0 : (census.samples() - length) * i / (count - 1);
                    return new Passage(settings, tick, from, from + length);
                })
                .toList();
        long number = 0;
        for (Sample sample : recording) {
            for (Passage passage : passages) {
                passage.offer(number, sample);
            }
            number++;
        }
        return passages;
    }

    private void offer(long number, Sample sample) {
        if (number >= from && number < to) {
            intake.admit(sample);

            intake.add(sample, this);
        }
    }

    @Override
    public void read(int signal, double value, @Nullable Anomaly anomaly) {
        if (Double.isFinite(tick)) {
            lesson().add(signal, intake.now(), value, anomaly);
        }
    }

    @Override
    public void outOfRange(String signal, double value, Range range) {}

    TrialLesson lesson() {
        if (lesson == null) {
            lesson = new TrialLesson(intake, tick, intake.now());
        }
        return lesson;
    }

    Series series(String signal) {
        return intake.series(signal);
    }
}
