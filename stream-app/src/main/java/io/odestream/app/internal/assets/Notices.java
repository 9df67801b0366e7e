package io.odestream.app.internal.assets;

import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Coverage;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The events that the service itself makes or rewrites. */
public final class Notices {
    /** With the names of its signals, a message of this length fits any topic. */
    private static final int LONGEST_MESSAGE = 4000;

    private Notices() {}

    public static ModelUpdate withoutEquations(double time, Status status, List<Note> notes) {
        return new ModelUpdate(time, Phase.LEARNING, 0, bare(status, notes));
    }

    /** A learner's model, with what the service knows besides. */
    public static ModelUpdate inCondition(ModelUpdate update, Condition condition) {
        return condition.equals(Condition.SOUND)
                ? update
                : rewritten(update, update.time(), condition.notes(), List.of());
    }

    /** The model that announces a new condition: the latest once more, if that still holds. */
    public static ModelUpdate ofChange(double time, Optional<ModelUpdate> latest, Condition before, Condition now) {
        if (now.halt() != null) {
            return withoutEquations(time, Status.UNINFORMATIVE, now.notes());
        }
        return latest.filter(update -> before.halt() == null)
                .map(update -> rewritten(update, time, now.notes(), before.notes()))
                .orElseGet(() -> withoutEquations(time, Status.LEARNING, now.notes()));
    }

    /** The model that records an action: the one that stands after it, with a note. */
    public static ModelUpdate ofAction(
            Output.Acted acted, String effect, Optional<ModelUpdate> latest, Condition before) {
        ModelUpdate standing = acted.present() == null || acted.condition().halt() != null
                ? ofChange(acted.time(), latest, before, acted.condition())
                : inCondition(acted.present(), acted.condition());
        return rewritten(
                standing,
                acted.time(),
                List.of(new Note(Note.Kind.ADVICE, sentence(acted.action(), effect))),
                List.of());
    }

    /** The all-clear of an incident that an action has closed. {@code first} is its first alert, if that is kept. */
    public static Alert closing(IncidentRecord incident, Optional<Alert> first, Action action, String effect) {
        return new Alert(
                incident.updated(),
                Alert.Kind.ALL_CLEAR,
                incident.number(),
                incident.onset(),
                sentence(action, effect),
                0,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                first.map(Alert::signal).orElse(null),
                first.map(Alert::fault).orElse(null),
                incident.signals());
    }

    /** Who asked, what came of it, and their comment. */
    public static String sentence(Action action, String effect) {
        return Action.NOTE + (action.by().isEmpty() ? "" : " of " + action.by()) + ": " + effect
                + (action.comment().isEmpty() ? "" : " Comment: " + action.comment());
    }

    /** What is published in place of an event that takes too many bytes. */
    public static Event abridged(Event event, int bytes) {
        String why = "The details take " + bytes
                + " bytes and are left out; raise max.message.bytes on the service's topics.";
        if (event instanceof ModelUpdate update) {
            return new ModelUpdate(
                    update.time(),
                    update.phase(),
                    update.horizon(),
                    bare(update.model().status(), List.of(new Note(Note.Kind.ADVICE, why))),
                    new Coverage(update.coverage().watched(), List.of(), List.of()));
        }
        Alert alert = (Alert) event;
        String message = alert.message();
        return new Alert(
                alert.time(),
                alert.kind(),
                alert.incident(),
                alert.onset(),
                message.substring(0, Math.min(message.length(), LONGEST_MESSAGE)) + " " + why,
                alert.evidence(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                alert.signal(),
                alert.fault(),
                alert.signals());
    }

    private static ModelUpdate rewritten(ModelUpdate update, double time, List<Note> added, List<Note> removed) {
        Model model = update.model();
        Model noted = new Model(
                model.status(),
                model.equations(),
                model.inputs(),
                model.inputShape(),
                model.covariance(),
                time == update.time() ? model.state() : Map.of(),
                model.fit(),
                Stream.concat(
                                added.stream(),
                                model.notes().stream()
                                        .filter(note -> !removed.contains(note)
                                                && !note.text().startsWith(Action.NOTE)))
                        .toList());
        return new ModelUpdate(time, update.phase(), update.horizon(), noted, update.coverage());
    }

    private static Model bare(Status status, List<Note> notes) {
        return new Model(status, List.of(), List.of(), InputShape.HOLD, List.of(), Map.of(), List.of(), notes);
    }
}
