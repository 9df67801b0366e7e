package io.odestream.app.internal.service;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows Kafka Streams' state, says in the log what it means, and decides what a failed thread leads to. */
final class StreamsSupervisor implements KafkaStreams.StateListener, StreamsUncaughtExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsSupervisor.class);

    private final CompletableFuture<Boolean> running = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean stopping;

    @Override
    public void onChange(KafkaStreams.State now, KafkaStreams.State before) {
        switch (now) {
            case RUNNING -> {
                LOG.info("Ready");
                running.complete(true);
            }
            case REBALANCING -> {
                if (before == KafkaStreams.State.RUNNING) {
                    LOG.info("Sharing the assets out anew, and restoring their state");
                }
            }
            case NOT_RUNNING, ERROR -> {
                running.complete(false);
                ended.complete(true);
            }
            default -> {}
        }
    }

    /** A cluster that was away for long is waited for. Anything else would only fail again. */
    @Override
    public StreamThreadExceptionResponse handle(Throwable exception) {
        if (stopping) {
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        if (Stream.iterate(exception, Objects::nonNull, Throwable::getCause)
                .anyMatch(RetriableException.class::isInstance)) {
            LOG.warn("Kafka does not answer; carrying on from the last commit when it does");
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        LOG.debug("A stream thread failed", exception);
        failure.compareAndSet(null, exception);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    void expectStop() {
        stopping = true;
    }

    /** Waits for the first time that the service is ready. False if it ended before. */
    boolean awaitRunning() {
        return running.join();
    }

    /** Waits for the end, and gives its cause unless it was asked for. */
    Optional<Throwable> awaitEnd() {
        ended.join();
        Throwable cause = failure.get();
        return cause != null || stopping
                ? Optional.ofNullable(cause)
                : Optional.of(
                        new StreamsException("Kafka Streams stopped by itself; ODESTREAM_KAFKA_LOG=WARN shows why"));
    }
}
