package io.odestream.app.internal.http;

import io.javalin.http.ConflictResponse;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.Fleet;
import io.odestream.app.internal.fleet.FleetUnavailableException;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.TakenAction;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** Sends an action on an asset that this instance holds, unless it is plain already that it cannot apply. */
final class Dispatch {
    /** Enough for an asset that is keeping up. One that is in a search or behind takes the action after the answer. */
    private static final Duration WAIT = Duration.ofSeconds(2);

    private static final Duration PAUSE = Duration.ofMillis(50);

    private final Fleet fleet;
    private final String asset;
    private final Action action;

    Dispatch(Fleet fleet, String asset, Action action) {
        this.fleet = fleet;
        this.asset = asset;
        this.action = action;
    }

    /** The action's record; empty if Kafka has the action and the asset has yet to come to it. */
    Optional<TakenAction> send() {
        Optional<TakenAction> earlier = record();
        if (earlier.isPresent()) {
            requireRepeatOf(earlier.get().action());
            return earlier;
        }
        Lookup.requireAsset(fleet, asset);
        if (action.kind().isAboutAnIncident()) {
            requireFittingIncident();
        }
        fleet.act(asset, action);
        return awaitRecord();
    }

    private void requireRepeatOf(Action first) {
        Action repeat = new Action(
                action.id(),
                first.sent(),
                action.kind(),
                action.incident(),
                action.seconds(),
                action.by(),
                action.comment());
        if (!repeat.equals(first)) {
            throw new ConflictResponse("another action on this asset has the id \"" + action.id() + "\"");
        }
    }

    private void requireFittingIncident() {
        IncidentRecord incident = fleet.incidents(asset).stream()
                .filter(known -> known.number() == action.incident())
                .findFirst()
                .orElseThrow(() -> Lookup.noSuchIncident(asset, action.incident()));
        if (action.kind() == Action.Kind.DISMISS ? !incident.mayBeFalse() : !incident.isOpen()) {
            throw new ConflictResponse("incident %d of \"%s\" is closed already: it was %s"
                    .formatted(incident.number(), asset, incident.state().name().toLowerCase(Locale.ROOT)));
        }
    }

    private Optional<TakenAction> awaitRecord() {
        long deadline = System.nanoTime() + WAIT.toNanos();
        try {
            Optional<TakenAction> taken = record();
            while (taken.isEmpty() && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(PAUSE.toNanos());
                taken = record();
            }
            return taken;
        } catch (FleetUnavailableException moving) {
            // Whichever instance gets the asset takes the action, so the caller must not be told to send it again.
            return Optional.empty();
        }
    }

    private Optional<TakenAction> record() {
        return fleet.actions(asset).stream()
                .filter(taken -> taken.action().id().equals(action.id()))
                .findFirst();
    }
}
