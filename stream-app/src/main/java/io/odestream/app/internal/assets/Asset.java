package io.odestream.app.internal.assets;

import io.odestream.app.internal.crew.Pace;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Trace;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One asset on the heap. A sample passes the clock guard, the sequencer and the held values, and then reaches the
 * learner. What comes out is a function of the deliveries alone, so a snapshot and the deliveries since restore it.
 */
final class Asset {
    /** So many of the latest actions are known again when they come twice. */
    private static final int REMEMBERED_ACTIONS = 32;

    private final Deque<String> actionIds = new ArrayDeque<>(0);
    private Tutor tutor;
    private ClockGuard guard = new ClockGuard();
    private Sequencer sequencer = new Sequencer();
    private HeldValues held = new HeldValues();
    private Losses losses = new Losses();
    private Maintenance maintenance = new Maintenance();
    private List<String> warnings = List.of();
    private @Nullable Halt pause;

    /** An asset that has seen nothing. */
    Asset(String name, Learner.Factory learners) {
        this(name, learners, 0);
    }

    /** The same, but that its incidents are numbered from the one after {@code lastIncident}. */
    Asset(String name, Learner.Factory learners, int lastIncident) {
        tutor = new Tutor(name, learners, new IncidentNumbers(lastIncident, lastIncident));
    }

    /** An asset as it was at a {@link #snapshot()}. If any of that cannot be read, it throws. */
    static Asset restore(String name, Learner.Factory learners, byte[] snapshot) {
        return Stored.read(snapshot, in -> new Asset(name, learners).read(in, name, learners));
    }

    /** Takes one of a delivery's {@link Delivery#steps() steps}. */
    void take(Delivery delivery, int step, Pace pace, Outcome outcome) {
        Arrival arrival = delivery.arrival();
        act(maintenance.expiry(arrival.sent()), arrival, outcome);
        act(delivery.action(), arrival, outcome);
        if (step < delivery.samples().size()) {
            Sample sample = delivery.samples().get(step);
            double later = delivery.repeatedHour().length == 0 ? 0 : delivery.repeatedHour()[step];
            boolean twice = later > 0 && !sequencer.completesItsTime(sample);
            take(twice ? guard.inRepeatedHour(sample, later, arrival) : sample, arrival, pace, outcome);
        }
        if (step == delivery.steps() - 1) {
            delivery.losses().forEach(loss -> losses.dropped(loss.signal(), loss.readings(), loss::why));
            warnings = losses.judge() ? losses.warnings() : warnings;
        }
    }

    /** Counts a sample that was not used, towards a warning. */
    void lost(Sample sample, Supplier<String> why) {
        losses.dropped(sample, why);
    }

    /** Takes up new settings, if there are any. Returns whether there were. */
    boolean renewSettings() {
        return tutor.renewSettings();
    }

    Condition condition() {
        Halt halt = pause != null ? pause : tutor.refusal();
        return halt == null && warnings.isEmpty() ? Condition.SOUND : new Condition(halt, warnings);
    }

    OrderlyRun front() {
        return guard.front();
    }

    double now(Arrival arrival) {
        return guard.now(arrival);
    }

    List<Trace> traces() {
        return tutor.traces();
    }

    byte[] snapshot() {
        return Stored.write(out -> {
            guard.write(out);
            sequencer.write(out);
            held.write(out);
            tutor.writeLearner(out);
            losses.write(out);
            new Condition(tutor.refusal(), warnings).write(out);
            tutor.writeLoss(out);
            maintenance.write(out);
            out.writeByte(actionIds.size());
            for (String id : actionIds) {
                out.writeUTF(id);
            }
        });
    }

    private void act(@Nullable Action action, Arrival arrival, Outcome outcome) {
        if (action == null || actionIds.contains(action.id())) {
            return;
        }
        actionIds.add(action.id());
        if (actionIds.size() > REMEMBERED_ACTIONS) {
            actionIds.remove();
        }
        boolean idle = action.kind() == Action.Kind.RESUME && pause == null;
        if (action.kind() == Action.Kind.PAUSE) {
            maintenance.begin(action, guard.newestSeen());
        } else if (action.kind() == Action.Kind.RESUME) {
            maintenance.end(guard.newestSeen());
        }
        pause = maintenance.halt();
        double now = guard.now(arrival);
        Optional<ModelUpdate> present = idle ? Optional.empty() : tutor.take(action, now);
        outcome.acted(new Output.Acted(action, now, condition(), present.orElse(null)));
    }

    private void take(Sample sample, Arrival arrival, Pace pace, Outcome outcome) {
        if (guard.isSetBackBy(sample, arrival)) {
            guard = new ClockGuard();
            sequencer = new Sequencer();
            held = new HeldValues();
            maintenance.clockSetBack();
            tutor.replace("The asset's clock was set back");
        }
        tutor.announceLoss(sample, outcome);
        guard.offer(sample, arrival, outcome, (admitted, how) -> {
            held.note(admitted, how.timing());
            sequencer.offer(
                    admitted, how, outcome, losses, (next, origin) -> learn(held.fill(next), origin, pace, outcome));
        });
    }

    private void learn(Sample sample, Origin origin, Pace pace, Outcome outcome) {
        if (maintenance.covers(sample.time())) {
            outcome.rejected(sample, origin, DropReason.PAUSED, () -> "an asset is paused");
            return;
        }
        if (maintenance.isLeftAt(sample.time())) {
            tutor.skipGap();
        }
        tutor.learn(sample, origin, pace, outcome);
    }

    private Asset read(Stored.FieldStream in, String name, Learner.Factory learners) throws IOException {
        guard = ClockGuard.read(in);
        sequencer = Sequencer.read(in);
        held = HeldValues.read(in);
        tutor = new Tutor(name, learners, IncidentNumbers.read(in));
        byte[] checkpoint = Stored.readBytes(in);
        if (in.format() == 1) {
            tutor.resume(checkpoint, null, null);
            return this;
        }
        losses = Losses.read(in);
        Condition condition = Condition.read(in);
        warnings = condition.warnings();
        String loss = in.readUTF();
        maintenance = Maintenance.read(in);
        pause = maintenance.halt();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            actionIds.add(in.readUTF());
        }
        tutor.resume(checkpoint, condition.halt(), loss.isEmpty() ? null : loss);
        return this;
    }
}
