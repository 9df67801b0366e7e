package io.odestream.solver;

import io.odestream.solver.data.Sample;
import io.odestream.solver.data.UnfitSettingsException;
import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.storage.checkpoint.Checkpoint;
import io.odestream.solver.internal.storage.checkpoint.Fingerprint;
import io.odestream.solver.internal.storage.stored.StoredIdentifier;
import io.odestream.solver.internal.streaming.supervision.AssetMonitor;
import io.odestream.solver.internal.streaming.supervision.BlankState;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Trace;
import io.odestream.solver.settings.Settings;
import java.util.List;

/**
 * Follows one asset: samples in, model updates and alerts out. The events are a function of the settings, the
 * samples and the actions among them alone, and memory is bounded however long the stream runs. Not safe for use by several threads at once.
 *
 * <p>Every signal is watched, by its equation or else by a relation. Unless the settings name the states, they are the
 * signals that move and are being read when the equations converge, in alphabetical order.
 */
public final class Identifier {
    private final AssetMonitor monitor;
    private final boolean resumed;

    /**
     * An identifier that has seen nothing.
     *
     * @throws BadInputException if the settings contradict themselves
     */
    public Identifier(Settings settings) {
        this(settings, BlankState.unseen(), false);
    }

    private Identifier(Settings settings, StoredIdentifier state, boolean resumed) {
        if (settings.solver() == Settings.Solver.IPOPT) {
            Solvers.of(Plant.of(Settings.builder().solver(Settings.Solver.IPOPT).build(), List.of("x")));
        }
        if (!settings.states().isEmpty()) {
            Roster.requireSound(settings);
        }
        monitor = new AssetMonitor(settings, Solvers::of, state);
        this.resumed = resumed;
    }

    /**
     * Carries on from a {@link #checkpoint()}, with the very events that the original would have given. If the settings
     * now describe another problem (signals, orders, library, knowledge, method, tuning or baseline), learning starts again.
     *
     * @throws BadInputException if the bytes are not a checkpoint of this or an earlier release
     */
    public static Identifier restore(Settings settings, byte[] checkpoint) {
        StoredIdentifier stored = Checkpoint.read(checkpoint, settings);
        boolean sameProblem = stored.fingerprint().equals(Fingerprint.of(settings));
        return new Identifier(settings, sameProblem ? stored : BlankState.unlearnt(stored), sameProblem);
    }

    /**
     * Takes the next sample and returns the events it causes, usually none. Samples may share a time; a second reading
     * of one signal at one time is ignored. Signals are matched by name and may come in any order and subset.
     *
     * @throws BadInputException if time goes back, or the sample brings too many signals. The identifier stays usable
     * @throws UnfitSettingsException at each attempt to find equations, while the settings do not fit the signals
     */
    public List<Event> accept(Sample sample) {
        return monitor.accept(sample);
    }

    /**
     * The same, for a caller that shares threads among assets. During a solve or a search {@code pause} is run again
     * and again in the caller's thread. It may block, which changes no event. If it throws, the work is given up and
     * the identifier must not be used again.
     */
    public List<Event> accept(Sample sample, Runnable pause) {
        return Pause.during(pause, () -> monitor.accept(sample));
    }

    /**
     * The signals around an alert that the last {@link #accept} returned: up to four of its own, each with what the model from
     * before the change expected, and then up to four that drive them. A curve has at most 600 points. Nothing is changed.
     */
    public List<Excerpt> excerpts(Alert alert) {
        return monitor.excerpts(alert);
    }

    /**
     * Takes the present behaviour for healthy and for the baseline, also over one in the settings. The plant's open incidents end
     * without an alert, and a change that is being examined is learnt in silence. The faults of sensors stay.
     *
     * @return an update of the present state, if there has been one
     */
    public List<Event> acceptBaseline() {
        return monitor.acceptBaseline();
    }

    /**
     * Takes an incident for a false alert. Nothing more is said under its number, and its like raises no alert unless it is
     * clearly larger. An unknown number changes nothing.
     *
     * @return an update of the present state, if there has been one
     */
    public List<Event> dismiss(int incident) {
        return monitor.dismiss(incident);
    }

    /**
     * Says that samples have been withheld, so that the gap before the next is no fault, and the states may have jumped in it. What
     * has been learnt is kept, so a change of the plant in that time still alerts.
     *
     * @return an update of the present state, if there has been one
     */
    public List<Event> resume() {
        return monitor.resume();
    }

    /** The whole state, held samples included, in a versioned format. It may be taken after any sample. */
    public byte[] checkpoint() {
        return Checkpoint.write(monitor.stored());
    }

    /** Whether this identifier carries on from a checkpoint; false if it is new, or if other settings made it start again. */
    public boolean resumed() {
        return resumed;
    }

    /** The newest measurements, with the estimated trajectory and a forecast once there is a model. */
    public List<Trace> traces() {
        return monitor.traces();
    }

    /** The work done so far. Reading it is cheap. */
    public Effort effort() {
        return monitor.effort();
    }
}
