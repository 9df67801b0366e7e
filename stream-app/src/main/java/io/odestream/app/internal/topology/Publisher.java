package io.odestream.app.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.odestream.app.internal.assets.Condition;
import io.odestream.app.internal.assets.Delivery;
import io.odestream.app.internal.assets.Notices;
import io.odestream.app.internal.assets.Output;
import io.odestream.app.internal.assets.Rejections;
import io.odestream.app.internal.cluster.RecordHeader;
import io.odestream.app.internal.console.Words;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.TakenAction;
import io.odestream.app.internal.stores.EventJournal;
import io.odestream.app.internal.stores.IncidentBook;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Status;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes what comes of one task's assets: to the topics, to the journal, to the observer and to the log. */
record Publisher(
        ProcessorContext<byte[], Message> context, Blueprint blueprint, EventJournal journal, DeadLetters deadLetters) {
    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

    void publish(String asset, Output output) {
        if (output instanceof Output.Found found) {
            send(
                    asset,
                    found.event() instanceof ModelUpdate update
                            ? Notices.inCondition(
                                    update, journal.history().standing(asset).condition())
                            : found.event(),
                    found.excerpts());
        } else if (output instanceof Output.Acted acted) {
            record(asset, acted);
        } else if (output instanceof Output.Changed changed) {
            announce(asset, changed.time(), changed.condition());
        } else if (output instanceof Output.Dropped dropped) {
            deadLetters.drop(context, dropped.origin(), dropped.reason(), dropped.why());
        } else if (output instanceof Output.Solved solved) {
            blueprint.observer().solved(asset, solved.work(), solved.nanos());
        }
    }

    /** Sends a whole delivery to the dead letters. */
    void reject(String asset, Delivery delivery, DropReason reason, String why) {
        Rejections rejections = new Rejections();
        delivery.samples()
                .forEach(sample -> rejections.add(sample, delivery.arrival().origin(), reason, () -> why));
        rejections.drain(asset, dropped -> publish(asset, dropped));
    }

    /** Publishes an action that cannot wait for the asset's work, or that a parked asset cannot take, as of its latest model. */
    void interject(String asset, Action action, boolean erased) {
        double time = latestTime(asset);
        Condition condition =
                erased ? Condition.SOUND : journal.history().standing(asset).condition();
        Status status = action.kind() == Action.Kind.FORGET ? Status.UNINFORMATIVE : Status.LEARNING;
        record(
                asset,
                new Output.Acted(
                        action, time, condition, erased ? Notices.withoutEquations(time, status, List.of()) : null));
    }

    /** Says that an asset is parked, as of its latest model. */
    void park(String asset, Halt halt) {
        announce(asset, latestTime(asset), new Condition(halt, List.of()));
    }

    private double latestTime(String asset) {
        return journal.history().latest(asset).map(ModelUpdate::time).orElse(0.0);
    }

    /** Each incident that the action closes gets its all-clear, and then a model says what was done. */
    private void record(String asset, Output.Acted acted) {
        IncidentBook book = journal.incidents();
        Condition before = journal.history().standing(asset).condition();
        Resolution resolution = Resolution.of(acted.action(), book.history().incidents(asset), before.halt());
        for (IncidentRecord incident : resolution.moved()) {
            Optional<Alert> first =
                    book.history().alerts(asset, incident.number()).stream().findFirst();
            IncidentRecord moved = book.move(asset, incident, resolution.state(), acted.time());
            if (incident.isOpen() && !moved.isOpen()) {
                send(asset, Notices.closing(moved, first, acted.action(), resolution.effect()), List.of());
            }
        }
        book.record(asset, new TakenAction(acted.action(), acted.time(), resolution.effect()));
        journal.note(asset, acted.condition());
        send(
                asset,
                Notices.ofAction(acted, resolution.effect(), journal.history().latest(asset), before),
                List.of());
        blueprint.observer().halted(asset, acted.condition().halt());
        blueprint.observer().incidents(asset, book.history().open(asset));
        blueprint.observer().acted(asset, acted.action());
        LOG.info("{}: {}", asset, Words.printable(Notices.sentence(acted.action(), resolution.effect())));
    }

    private void announce(String asset, double time, Condition condition) {
        Condition before = journal.history().standing(asset).condition();
        if (!condition.equals(before)) {
            journal.note(asset, condition);
            blueprint.observer().halted(asset, condition.halt());
            condition.notes().forEach(note -> LOG.warn("{}: {}", asset, Words.printable(note.text())));
            send(asset, Notices.ofChange(time, journal.history().latest(asset), before, condition), List.of());
        }
    }

    private void send(String asset, Event event, List<Excerpt> excerpts) {
        byte[] json = EventJson.write(asset, event).getBytes(UTF_8);
        EventJournal.Placement entry = journal.add(asset, event, json, excerpts);
        Headers headers = new RecordHeaders();
        RecordHeader.SEQUENCE.put(headers, entry.sequence());
        String topic = event instanceof Alert
                ? blueprint.topics().alerts()
                : blueprint.topics().models();
        Message message = new Message.Outgoing(topic, encode(asset, event, json));
        context.forward(new Record<>(asset.getBytes(UTF_8), message, context.currentSystemTimeMs(), headers));
        blueprint.observer().event(asset, event);
        if (event instanceof Alert) {
            blueprint.observer().incidents(asset, journal.incidents().history().open(asset));
        }
        if (entry.news()) {
            log(asset, event);
        }
    }

    private byte[] encode(String asset, Event event, byte[] json) {
        byte[] whole = blueprint.encoder().fromJson(event, json);
        if (whole.length <= blueprint.largestValue()) {
            return whole;
        }

        return blueprint.encoder().encode(asset, Notices.abridged(event, whole.length));
    }

    private static void log(String asset, Event event) {
        if (event instanceof Alert alert) {
            LOG.warn("{}: {}: {}", asset, alert.kind(), Words.printable(alert.message()));
        } else if (event instanceof ModelUpdate update) {
            LOG.info("{}: status {}, phase {}", asset, update.model().status(), update.phase());
        }
    }
}
