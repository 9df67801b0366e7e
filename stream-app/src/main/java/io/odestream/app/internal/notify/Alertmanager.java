package io.odestream.app.internal.notify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.odestream.app.internal.cluster.AlertReader;
import io.odestream.app.internal.config.DestinationSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keeps one Alertmanager up to date. It holds alerts in memory and lets them expire, so it gets each change, and from
 * time to time the open incidents of the assets that are held here.
 *
 * <p>Every instance sends every change, as Prometheus's replicas do. Whichever instance has last said that an incident is
 * open therefore also says that it is closed, and no repeat can overtake a resolution for good.
 */
final class Alertmanager implements Destination {
    private static final String PATH = "/api/v2/alerts";

    /** While all that waits is in memory, an incident that was closed in an outage is never sent as open. */
    private static final int CAPACITY = 20_000;

    /** Alerts in a request, as in Prometheus. */
    private static final int BATCH = 64;

    /** So long a resolution is repeated: Alertmanager ignores one that by its own clock lies in the future. */
    private static final Duration ECHO = Duration.ofMinutes(5);

    private final Endpoint endpoint;
    private final Envelope envelope;
    private final Holdings holdings;
    private final Duration resend;
    private final Retry retry;
    private final Ledger ledger = new Ledger();
    private final Set<Episode> ended = new LinkedHashSet<>();
    private long dueNanos = System.nanoTime();

    Alertmanager(DestinationSettings settings, Envelope envelope, Holdings holdings, Duration resend, Logbook logbook) {
        String base = settings.url().replaceFirst("/+$", "");
        this.endpoint = new Endpoint(base.endsWith(PATH) ? base : base + PATH, settings.headers());
        this.envelope = envelope;
        this.holdings = holdings;
        this.resend = resend;
        this.retry = new Retry(logbook);
    }

    @Override
    public AlertReader.Scope scope() {
        return AlertReader.Scope.ALL;
    }

    @Override
    public int capacity() {
        return CAPACITY;
    }

    /** The request tells how things stand when it is made. */
    @Override
    public Optional<Supplier<Reply>> requestFor(AlertReader.Receipt receipt) {
        adoptInherited();
        List<Episode> changed = ledger.enter(receipt.asset(), receipt.alert(), receipt.published());
        if (receipt.past() || changed.isEmpty()) {
            return Optional.empty();
        }
        changed.stream().filter(Episode::hasEnded).forEach(ended::add);
        return Optional.of(() -> post(changed));
    }

    @Override
    public void tend() {
        adoptInherited();
        if (System.nanoTime() - dueNanos < 0 || !retry.isDue()) {
            return;
        }
        Instant stale = Instant.now().minus(ECHO);
        ended.removeIf(episode -> episode.endedBefore(stale));
        Stream<Episode> open = holdings.open()
                .flatMap(held -> ledger.find(held.asset(), held.incident().number()).stream());
        Reply reply = postAll(Stream.concat(open, ended.stream()).toList());
        if (reply.kind() == Reply.Kind.TAKEN) {
            dueNanos = System.nanoTime() + resend.toNanos();
            retry.succeeded();
        } else {
            retry.failed(reply.why());
        }
    }

    private void adoptInherited() {
        for (Holdings.HeldIncident held = holdings.nextInherited(); held != null; held = holdings.nextInherited()) {
            ledger.adopt(held.asset(), held.incident(), Instant.now());
            dueNanos = System.nanoTime();
        }
    }

    /** An empty list goes first, so that a wrong address shows before the first alert needs it. */
    private Reply postAll(List<Episode> episodes) {
        Reply worst = post(List.of());
        boolean reachable = worst.kind() == Reply.Kind.TAKEN;
        for (int from = 0; reachable && from < episodes.size(); from += BATCH) {
            Reply reply = postApartIfRefused(episodes.subList(from, Math.min(from + BATCH, episodes.size())));
            worst = reply.kind() == Reply.Kind.TAKEN ? worst : reply;
            reachable = reply.kind() != Reply.Kind.FAILED;
        }
        return worst;
    }

    /** One alert that is refused must not take the others of its batch with it. */
    private Reply postApartIfRefused(List<Episode> batch) {
        Reply whole = post(batch);
        if (whole.kind() != Reply.Kind.REFUSED || batch.size() == 1) {
            return whole;
        }
        Reply first = postApartIfRefused(batch.subList(0, batch.size() / 2));
        Reply second = first.kind() == Reply.Kind.FAILED
                ? first
                : postApartIfRefused(batch.subList(batch.size() / 2, batch.size()));
        return second.kind() == Reply.Kind.TAKEN ? first : second;
    }

    private Reply post(List<Episode> episodes) {
        Instant now = Instant.now();
        ArrayNode alerts = JsonNodeFactory.instance.arrayNode();
        episodes.forEach(episode -> alerts.add(ledger.latest(episode).toJson(envelope, now)));
        return endpoint.post(alerts.toString());
    }
}
