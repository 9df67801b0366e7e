package io.odestream.solver.internal.streaming.preview;

import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.preparation.signals.Statistics;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.relations.TrialLesson;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.internal.streaming.sensors.Cadence;
import io.odestream.solver.internal.streaming.supervision.BlankState;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over a whole recording, through the intake and the checks of the sensors. */
final class Census implements Intake.Listener {
    /** The intake's readings are not needed here, and are let go of this often. */
    private static final int FORGET_EVERY = 4096;

    private final Intake intake;
    private final List<SignalTally> tallies = new ArrayList<>();
    private long samples;

    Census(Settings settings, Iterable<Sample> recording) {
        intake = new Intake(settings, BlankState.unseen().intake());
        for (Sample sample : recording) {
            intake.admit(sample);

            intake.add(sample, this);
            if (++samples % FORGET_EVERY == 0) {
                intake.keepNewest(TrialLesson.ROWS, signal -> true);
            }
        }
    }

    @Override
    public void read(int signal, double value, @Nullable Anomaly anomaly) {
        while (tallies.size() <= signal) {
            tallies.add(new SignalTally());
        }
        tallies.get(signal).add(intake.now(), value, anomaly);
    }

    @Override
    public void outOfRange(String signal, double value, Range range) {}

    /** Every signal by name, read or not. */
    List<String> signals() {
        return Stream.concat(intake.states().stream(), intake.names().stream())
                .distinct()
                .sorted()
                .toList();
    }

    SignalTally tally(String signal) {
        int number = intake.names().indexOf(signal);
        return number < 0 ? new SignalTally() : tallies.get(number);
    }

    /** Whether a signal's readings had stopped by the end. */
    boolean isSilent(String signal) {
        Cadence cadence = intake.sensor(signal).cadence();
        return intake.now() > cadence.newest() + cadence.patience();
    }

    long samples() {
        return samples;
    }

    /** The time between rows under some settings, whose inputs do not count; infinite if there are too few readings. */
    double tick(Settings settings) {
        return new Intake(settings, intake.stored()).tick();
    }

    /** The samples that fill a lesson's rows; more than those if signals are read at times of their own. */
    long samplesInALesson() {
        double[] readings = tallies.stream()
                .mapToDouble(tally -> (double) tally.readings())
                .filter(count -> count >= Cadence.GAPS)
                .toArray();
        return readings.length == 0
                ? samples
                : (long) Math.ceil(TrialLesson.ROWS * (double) samples / Statistics.median(readings));
    }
}
