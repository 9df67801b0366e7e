package io.odestream.solver.internal.streaming.intake;

import static io.odestream.solver.internal.streaming.intake.IntakeThresholds.KNOWN_CADENCE;
import static io.odestream.solver.internal.streaming.intake.IntakeThresholds.POLLED;
import static io.odestream.solver.internal.streaming.intake.IntakeThresholds.SLOW;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.data.Sample;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.storage.stored.StoredIntake;
import io.odestream.solver.internal.storage.stored.StoredIntake.StoredChannel;
import io.odestream.solver.internal.streaming.relations.SignalRoles;
import io.odestream.solver.internal.streaming.sensors.Anomaly;
import io.odestream.solver.internal.streaming.sensors.Cadence;
import io.odestream.solver.internal.streaming.sensors.Sensor;
import io.odestream.solver.settings.Limits;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts samples into a channel for each signal, and keeps out readings that a sensor cannot give. */
public final class Intake implements SignalRoles {

    private final Settings settings;
    private final Map<String, SignalBuffer> channels = new TreeMap<>();

    /** The signals that have been read, in the order of their first readings and then of their names. */
    private final List<String> numbered = new ArrayList<>();

    private final List<Sensor> sensors = new ArrayList<>();

    private double now = Double.NEGATIVE_INFINITY;

    /** The names of the last sample, resolved; samples nearly always repeat them. */
    private List<String> lastNames = List.of();

    private @Nullable SignalBuffer[] lastChannels = new SignalBuffer[0];
    private int[] lastNumbers = new int[0];
    private Range[] lastRanges = new Range[0];
    private boolean[] lastMayWrap = new boolean[0];

    /** Is told of each reading. */
    public interface Listener {
        void read(int signal, double value, @Nullable Anomaly anomaly);

        void outOfRange(String signal, double value, Range range);
    }

    public Intake(Settings settings, StoredIntake stored) {
        this.settings = settings;
        stored.channels().forEach((name, channel) -> {
            if (isWanted(name)) {
                channels.put(name, new SignalBuffer(isHeld(name), isInput(name), channel));
            }
        });
        stored.numbered().stream().filter(channels::containsKey).forEach(this::number);
        now = stored.now();
    }

    public StoredIntake stored() {
        Map<String, StoredChannel> stored = new TreeMap<>();
        channels.forEach((name, channel) -> stored.put(name, channel.stored()));
        return new StoredIntake(stored, numbered, now);
    }

    /**
     * Makes ready for a sample.
     *
     * @throws BadInputException if it cannot be taken, which changes nothing
     */
    public void admit(Sample sample) {
        if (sample.time() < now) {
            throw new BadInputException(
                    "time goes back from " + now + " to " + sample.time() + "; samples must come in order");
        }
        if (!sample.signals().equals(lastNames)) {
            resolve(sample.signals());
        }
        now = sample.time();
    }

    /** Stores the sample that was last admitted. */
    public void add(Sample sample, Listener listener) {
        if (numbered.size() < channels.size()) {
            number(sample);
        }
        for (int s = 0; s < lastChannels.length; s++) {
            double value = sample.values()[s];
            SignalBuffer channel = lastChannels[s];
            if (channel == null || !Series.isReading(value)) {
                continue;
            }
            Range range = lastRanges[s];
            if (!range.contains(value)) {
                listener.outOfRange(lastNames.get(s), value, range);
                continue;
            }
            double reading = lastMayWrap[s] ? channel.unwrap(now, value) : value;
            if (channel.add(now, reading)) {
                listener.read(lastNumbers[s], reading, channel.sensor().take(now, reading));
            }
        }
    }

    private void number(Sample sample) {
        int[] fresh = IntStream.range(0, lastChannels.length)
                .filter(s -> lastNumbers[s] < 0 && lastChannels[s] != null)
                .filter(s -> Series.isReading(sample.values()[s]) && lastRanges[s].contains(sample.values()[s]))
                .toArray();
        Arrays.stream(fresh).mapToObj(lastNames::get).distinct().sorted().forEach(this::number);
        Arrays.stream(fresh).forEach(s -> lastNumbers[s] = numbered.indexOf(lastNames.get(s)));
    }

    private void number(String signal) {
        numbered.add(signal);
        sensors.add(sensor(signal));
    }

    private void resolve(List<String> names) {
        long fresh = names.stream()
                .filter(name -> isWanted(name) && !channels.containsKey(name))
                .count();
        if (channels.size() + fresh > Limits.SIGNALS) {
            throw new BadInputException("the asset would have more than the limit of " + Limits.SIGNALS
                    + " signals; name the ones to use as states and inputs");
        }
        lastNames = List.copyOf(names);
        lastChannels = new SignalBuffer[names.size()];
        lastNumbers = new int[names.size()];
        lastRanges = names.stream()
                .map(name -> settings.alerting().ranges().getOrDefault(name, Range.ALL))
                .toArray(Range[]::new);
        lastMayWrap = new boolean[names.size()];
        for (int s = 0; s < names.size(); s++) {
            String name = names.get(s);
            lastChannels[s] = isWanted(name)
                    ? channels.computeIfAbsent(name, key -> new SignalBuffer(isHeld(key), isInput(key)))
                    : null;
            lastNumbers[s] = numbered.indexOf(name);
            lastMayWrap[s] = !isInput(name) && settings.method() != Settings.Method.PAPER;
        }
    }

    private boolean isWanted(String name) {
        return settings.states().isEmpty() || settings.states().contains(name) || isInput(name);
    }

    private boolean isInput(String name) {
        return settings.inputs().contains(name);
    }

    private boolean isHeld(String name) {
        return settings.inputShape() == InputShape.HOLD && isInput(name);
    }

    /** The signals that have been read, by their numbers. */
    @Override
    public List<String> names() {
        return numbered;
    }

    @Override
    public boolean isInput(int signal) {
        return isInput(numbered.get(signal));
    }

    @Override
    public boolean keepsItsValue(int signal, double tick) {
        Cadence cadence = sensor(signal).cadence();
        return cadence.readings() == 1 || cadence.usualGap() > SLOW * tick || isOnChange(signal, tick);
    }

    /** A held input shows that it is polled by sending the same value again, or by coming about as often as the rest. */
    public boolean isOnChange(int signal, double tick) {
        Sensor sensor = sensor(signal);
        return isHeld(numbered.get(signal))
                && !(sensor.cadence().readings() > KNOWN_CADENCE
                        && (sensor.holds() || sensor.cadence().usualGap() < POLLED * tick));
    }

    /** The signals that have been named in a sample or in the settings and are not inputs, by name. */
    public List<String> states() {
        return Stream.concat(channels.keySet().stream(), settings.states().stream())
                .filter(name -> !isInput(name))
                .distinct()
                .sorted()
                .toList();
    }

    /** The time of the last sample. */
    public double now() {
        return now;
    }

    public Sensor sensor(int signal) {
        return sensors.get(signal);
    }

    /** The sensor of a signal; one with no readings if there have been none. */
    public Sensor sensor(String signal) {
        SignalBuffer channel = channels.get(signal);
        return channel == null ? new Sensor(false) : channel.sensor();
    }

    /** The time between the readings of a typical signal that is not an input; infinite until it is known. */
    public double tick() {
        double[] gaps = numbered.stream()
                .filter(name -> !isInput(name))
                .map(name -> sensor(name).cadence())
                .filter(cadence -> cadence.readings() >= KNOWN_CADENCE)
                .mapToDouble(Cadence::usualGap)
                .sorted()
                .toArray();
        return gaps.length == 0 ? Double.POSITIVE_INFINITY : gaps[(gaps.length - 1) / 2];
    }

    public Series series(String signal) {
        SignalBuffer channel = channels.get(signal);
        return channel == null ? new Series(new double[0], new double[0]) : channel.series();
    }

    public Run run(Variables variables) {
        return new Run(
                variables.states().stream().map(this::series).toList(),
                variables.inputs().stream()
                        .map(name -> new InputCurve(series(name), settings.inputShape()))
                        .toList());
    }

    /** Takes back a signal's readings from one time to another inclusive. */
    public void discard(String signal, double from, double to) {
        Objects.requireNonNull(channels.get(signal)).discard(from, to);
    }

    public void forgetBefore(double time) {
        channels.values().forEach(channel -> channel.forgetBefore(time));
    }

    /** Lets go of all but the newest readings of some signals. */
    public void keepNewest(int readings, Predicate<String> which) {
        channels.forEach((name, channel) -> {
            if (which.test(name)) {
                channel.keepNewest(readings);
            }
        });
    }
}
