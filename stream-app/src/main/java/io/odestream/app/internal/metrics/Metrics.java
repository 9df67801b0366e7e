package io.odestream.app.internal.metrics;

import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.Observer;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Effort;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.ModelUpdate;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** Counts what the service does, and writes that, Kafka Streams' metrics and the JVM's as Prometheus text. */
public final class Metrics implements Observer, AutoCloseable {
    /** In milliseconds: from a warm solve to a search in a large library, and from a live feed to a long backlog. */
    private static final long[] BUCKETS = {1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000, 600_000};

    private final PrometheusMeterRegistry registry;
    private final JvmGcMetrics garbage = new JvmGcMetrics();
    private final FleetSeries fleet;
    private final Counter samples;
    private final Counter solves;
    private final Counter iterations;
    private final Counter failures;
    private final Function<DropReason, Counter> dropped;
    private final Function<Alert.Kind, Counter> alerts;
    private final Function<Action.Kind, Counter> actions;
    private final Timer tracking;
    private final Timer searching;
    private final Timer lag;
    private final Map<Integer, Long> backlogs = new ConcurrentHashMap<>();
    private final Set<Integer> braked = ConcurrentHashMap.newKeySet();
    private volatile @Nullable KafkaStreamsMetrics kafka;

    public Metrics(MetricsSettings settings) {
        this(settings, Clock.SYSTEM);
    }

    Metrics(MetricsSettings settings, Clock clock) {
        registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT, new PrometheusRegistry(), clock);
        fleet = new FleetSeries(registry, settings.assetsWithSeries());
        samples = counter("samples", "Samples received");
        solves = counter("solves", "Horizon solves and searches for equations");
        iterations = counter("solver.iterations", "Gauss-Newton or Ipopt iterations");
        failures = counter("solver.failures", "Solves that broke down numerically");
        dropped = counters("dropped", "Records, or parts of one, that were not used", "reason", DropReason.class);
        alerts = counters("alerts", "Alerts published", "kind", Alert.Kind.class);
        actions = counters("actions", "Actions taken", "kind", Action.Kind.class);
        String solveHelp = "Time spent on a sample that caused solving";
        tracking = timer("solve.duration", solveHelp, "work", "tracking");
        searching = timer("solve.duration", solveHelp, "work", "search");
        lag = timer("lag", "Time from a record's Kafka timestamp to its processing, sampled");
        Gauge.builder(
                        "odestream.backlog.bytes",
                        () -> backlogs.values().stream()
                                .mapToLong(Long::longValue)
                                .sum())
                .description("Records that have been read and wait on disk for their asset")
                .register(registry);
        Gauge.builder("odestream.backlog.full.partitions", braked::size)
                .description("Partitions whose records are left in Kafka because their backlog is full")
                .register(registry);
        Stream.of(
                        garbage,
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics(),
                        new FileDescriptorMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    /** All metrics in Prometheus's text format. */
    public synchronized String scrape() {
        fleet.refresh();
        return registry.scrape();
    }

    /** The series of a destination of alerts, which start at zero. */
    public DestinationSeries destination(String name) {
        return new DestinationSeries(registry, name);
    }

    @Override
    public void starting(KafkaStreams streams) {
        Gauge.builder("odestream.processing", () -> streams.state() == KafkaStreams.State.RUNNING ? 1 : 0)
                .description("1 while Kafka Streams is running, 0 while it starts, rebalances or has failed")
                .register(registry);
        KafkaStreamsMetrics binder = new KafkaStreamsMetrics(streams);
        binder.bindTo(registry);
        kafka = binder;
    }

    @Override
    public void searches(IntSupplier underWay) {
        Gauge.builder("odestream.searching.assets", underWay::getAsInt)
                .description("Assets that are in a search for equations, or in other long work")
                .register(registry);
    }

    @Override
    public void samples(String asset, int count) {
        samples.increment(count);
        fleet.activity(asset).received(count, fleet.now());
    }

    @Override
    public void dropped(DropReason reason) {
        dropped.apply(reason).increment();
    }

    @Override
    public void solved(String asset, Effort work, long nanos) {
        (work.searches() > 0 ? searching : tracking).record(nanos, TimeUnit.NANOSECONDS);
        solves.increment((double) work.solves());
        iterations.increment((double) work.iterations());
        failures.increment((double) work.failures());
    }

    @Override
    public void lag(int partition, long millis) {
        lag.record(Math.max(0, millis), TimeUnit.MILLISECONDS);
    }

    @Override
    public void backlog(int partition, long bytes, boolean full) {
        backlogs.put(partition, bytes);
        if (full) {
            braked.add(partition);
        } else {
            braked.remove(partition);
        }
    }

    @Override
    public void halted(String asset, @Nullable Halt halt) {
        fleet.activity(asset).halted(halt);
    }

    @Override
    public void incidents(String asset, List<IncidentRecord> open) {
        fleet.activity(asset).incidents(open);
    }

    @Override
    public void acted(String asset, Action action) {
        actions.apply(action.kind()).increment();
    }

    @Override
    public void event(String asset, Event event) {
        if (event instanceof Alert alert) {
            alerts.apply(alert.kind()).increment();
            fleet.activity(asset).alerted(alert.kind(), fleet.now());
        } else if (event instanceof ModelUpdate update) {
            fleet.activity(asset).published(update);
        }
    }

    @Override
    public void arrived(String asset, ModelUpdate latest) {
        fleet.activity(asset).published(latest);
    }

    @Override
    public void left(String asset) {
        fleet.forget(asset);
    }

    @Override
    public void close() {
        if (kafka != null) {
            kafka.close();
        }
        garbage.close();
        registry.close();
    }

    private Counter counter(String name, String help, String... tags) {
        return Counter.builder("odestream." + name).description(help).tags(tags).register(registry);
    }

    /** One for each value of a label. All start at zero, so that {@code increase()} sees the first count. */
    private <E extends Enum<E>> Function<E, Counter> counters(String name, String help, String label, Class<E> values) {
        Map<E, Counter> counters = new EnumMap<>(values);
        EnumSet.allOf(values).forEach(value -> counters.put(value, counter(name, help, label, value.name())));
        return value -> Objects.requireNonNull(counters.get(value));
    }

    private Timer timer(String name, String help, String... tags) {
        return Timer.builder("odestream." + name)
                .description(help)
                .tags(tags)
                .serviceLevelObjectives(
                        LongStream.of(BUCKETS).mapToObj(Duration::ofMillis).toArray(Duration[]::new))
                .register(registry);
    }
}
