package io.odestream.app.internal.assets;

import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.conventions.LocalClock;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.solver.data.Sample;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Keeps a wrong clock from making an asset's later data look late. A sample that jumps far ahead, or that is the asset's
 * first, may be the end of an outage or a wrong timestamp; only what follows can tell. So it waits: more samples from
 * the new time confirm it, and one from the old time refutes it. Samples that come in order are never refuted.
 */
final class ClockGuard {
    /** Later times that confirm a jump: more than a passing glitch gives, and soon there after an outage. */
    static final int CONFIRMATIONS = 10;

    /** A gap of this many usual steps is a jump. Jitter and dropped samples stay far below it. */
    private static final double JUMP_STEPS = 100;

    /** No shorter gap, in seconds, is a jump: a wrong time that near costs little. */
    static final double LEAST_JUMP = 60;

    /** The usual step is the widest recent one, forgotten at this rate a sample, so that bursts are not jumps. */
    private static final double STEP_MEMORY = 0.99;

    /** No sample is taken this many seconds before its time. A year leaves room for simulations that run fast. */
    static final double MOST_AHEAD = 366 * 86_400.0;

    /** A clock this many seconds ahead is wrong. Just under an hour, which a mistaken time zone adds. */
    private static final double WRONG_CLOCK = 3000;

    /** A live feed sends within this many seconds, clocks' errors included. Far under any change of summer time. */
    private static final double PROMPT = 600;

    /** Samples and bytes that may wait; at either the jump is believed. */
    private static final int MOST_WAITING = 1000;

    private static final int MOST_WAITING_BYTES = 4 << 20;

    /** Receives the samples whose time is believed. */
    interface Admission {
        void admit(Sample sample, Arrival arrival);
    }

    private record Waiting(Sample sample, Arrival arrival) {}

    private final List<Waiting> waiting = new ArrayList<>();
    private double newest = Double.NEGATIVE_INFINITY;
    private double step;

    /** How far the newest sample was ahead of its own Kafka timestamp. */
    private double lead;

    private int setBack;

    void offer(Sample sample, Arrival arrival, Outcome outcome, Admission next) {
        double time = sample.time();
        double reach = reach(arrival);
        if (time - arrival.sent() > MOST_AHEAD) {
            outcome.rejected(
                    sample,
                    arrival.origin(),
                    DropReason.FUTURE,
                    () -> "the time " + Words.time(time)
                            + " is more than a year ahead; check the sender's clock, and that the unit is seconds");
        } else if (time <= newest || (waiting.isEmpty() && time - newest <= reach)) {
            admit(sample, arrival, next);
        } else {
            refuteThoseAheadOf(time, reach, outcome);
            waiting.add(new Waiting(sample, arrival));
            if (isConfirmed(reach)) {
                waiting.forEach(each -> admit(each.sample(), each.arrival(), next));
                waiting.clear();
            }
        }
    }

    /**
     * Whether a clock that ran ahead for long enough to be believed has now been set right: the newest sample was ahead
     * of its Kafka timestamp, and several in a row have agreed with theirs.
     */
    boolean isSetBackBy(Sample sample, Arrival arrival) {
        double reach = Math.max(LEAST_JUMP, arrival.timing().grace());
        boolean corrected = lead > WRONG_CLOCK
                && newest - sample.time() > reach
                && Math.abs(sample.time() - arrival.sent()) < reach;
        setBack = corrected ? setBack + 1 : 0;
        return setBack > CONFIRMATIONS;
    }

    /**
     * Places a sample whose local time came twice, {@code later} seconds apart. The order of the asset's times decides,
     * unless it is broken and the record was evidently sent as it was measured.
     */
    Sample inRepeatedHour(Sample sample, double later, Arrival arrival) {
        double first = sample.time();
        double second = first + later;
        double previous = waiting.isEmpty()
                ? newest
                : waiting.get(waiting.size() - 1).sample().time();
        double chosen = LocalClock.occurrence(
                first, second, previous, step, arrival.timing().grace());
        double other = chosen == first ? second : first;
        boolean broken = Math.abs(chosen - previous) > Math.max(LEAST_JUMP, 2 * step);
        boolean sentThen = Math.abs(arrival.sent() - other) < PROMPT;
        return new Sample(broken && sentThen ? other : chosen, sample.signals(), sample.values());
    }

    OrderlyRun front() {
        return waiting.isEmpty() ? new OrderlyRun(newest) : OrderlyRun.BROKEN;
    }

    /** The asset's present: its newest time, or while it has none that of the record. */
    double now(Arrival arrival) {
        return newest == Double.NEGATIVE_INFINITY ? arrival.sent() : newest;
    }

    /** The newest time that has come, whether or not it is believed yet. */
    double newestSeen() {
        return waiting.stream().mapToDouble(each -> each.sample().time()).reduce(newest, Math::max);
    }

    private double reach(Arrival arrival) {
        return Math.max(Math.max(LEAST_JUMP, arrival.timing().grace()), JUMP_STEPS * step);
    }

    private void admit(Sample sample, Arrival arrival, Admission next) {
        if (sample.time() > newest) {
            if (newest != Double.NEGATIVE_INFINITY) {
                step = Math.max(Math.min(sample.time() - newest, reach(arrival)), step * STEP_MEMORY);
            }
            newest = sample.time();
            lead = newest - arrival.sent();
        }
        next.admit(sample, arrival);
    }

    private void refuteThoseAheadOf(double time, double reach, Outcome outcome) {
        for (Iterator<Waiting> all = waiting.iterator(); all.hasNext(); ) {
            Waiting each = all.next();
            if (each.sample().time() - time > reach) {
                all.remove();
                outcome.rejected(
                        each.sample(),
                        each.arrival().origin(),
                        DropReason.FUTURE,
                        () -> "the time %s is far ahead of the next sample's, %s; check the sender's clock"
                                .formatted(Words.time(each.sample().time()), Words.time(time)));
            }
        }
    }

    /** Whether enough later times have followed the last jump among the waiting samples. */
    private boolean isConfirmed(double reach) {
        double front = newest;
        double widest = 0;
        int needed = 0;
        long bytes = 0;
        Origin previous = Origin.NONE;
        for (int i = 0; i < waiting.size(); i++) {
            double gap = waiting.get(i).sample().time() - front;
            if (gap > Math.max(reach, JUMP_STEPS * widest)) {
                needed = CONFIRMATIONS;
            } else if (gap != 0) {
                needed--;
            }
            widest = i == 0 ? 0 : Math.max(widest, gap);
            front = Math.max(front, waiting.get(i).sample().time());
            Origin origin = waiting.get(i).arrival().origin();
            byte[] value = origin.value();
            bytes += value == null || origin.isSame(previous) ? 0 : value.length;
            previous = origin;
        }
        return needed <= 0 || waiting.size() >= MOST_WAITING || bytes >= MOST_WAITING_BYTES;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeDouble(newest);
        out.writeDouble(step);
        out.writeDouble(lead);
        out.writeInt(setBack);
        StoredSamples.write(out, waiting.stream().map(Waiting::sample).toList());
        for (int i = 0; i < waiting.size(); i++) {
            Arrival arrival = waiting.get(i).arrival();
            boolean repeated = i > 0
                    && arrival.origin().isSame(waiting.get(i - 1).arrival().origin());
            out.writeBoolean(repeated);
            if (!repeated) {
                arrival.write(out);
            }
        }
    }

    static ClockGuard read(Stored.FieldStream in) throws IOException {
        ClockGuard guard = new ClockGuard();
        guard.newest = in.readDouble();
        guard.step = in.readDouble();
        guard.lead = in.readDouble();
        guard.setBack = in.readInt();
        for (Sample sample : StoredSamples.read(in)) {
            List<Waiting> earlier = guard.waiting;
            earlier.add(new Waiting(
                    sample, in.readBoolean() ? earlier.get(earlier.size() - 1).arrival() : Arrival.read(in)));
        }
        return guard;
    }
}
