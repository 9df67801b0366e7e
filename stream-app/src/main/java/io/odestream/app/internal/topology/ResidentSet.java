package io.odestream.app.internal.topology;

import io.odestream.app.internal.assets.Runner;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The assets that an instance has in memory, and an estimate of the room that they and their waiting deliveries take. Those
 * never push an asset out: they can wait on disk for little, while an asset that comes back must work through its log again.
 * Safe to share between threads.
 */
public final class ResidentSet {
    /** The heap that solves and Kafka's buffers need, however few the assets; half of a heap that is smaller than twice this. */
    private static final double RESERVED = 128 << 20;

    /** The share of the rest that assets may fill. What is left is for waiting deliveries and the collector. */
    private static final double HEAP_SHARE = 0.75;

    /** Deliveries fill what the assets leave of that. They always have this share of it, and the logs of assets that come in as much again. */
    private static final double LEAST_WAITING = 0.125;

    private final Map<String, Runner> assets = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong waiting = new AtomicLong();
    private final long capacity;

    public ResidentSet() {
        this(capacityOf(Runtime.getRuntime().maxMemory()));
    }

    private static long capacityOf(long heap) {
        return (long) (HEAP_SHARE * (heap - Math.min(RESERVED, heap / 2.0)));
    }

    ResidentSet(long capacity) {
        this.capacity = capacity;
    }

    public Optional<Runner> find(String name) {
        return Optional.ofNullable(assets.get(name));
    }

    void add(String name, Runner asset) {
        assets.put(name, asset);
    }

    /** Only this very asset: another thread may have taken the name over already. */
    void remove(String name, Runner asset) {
        assets.remove(name, asset);
    }

    void grow(long assetBytes, long waitingBytes) {
        bytes.addAndGet(assetBytes);
        waiting.addAndGet(waitingBytes);
    }

    boolean isOverfull() {
        return bytes.get() > capacity;
    }

    boolean hasRoomForDeliveries() {
        return waiting.get() <= waitingAllowance();
    }

    boolean hasRoomForAnAsset() {
        return !isOverfull() && waiting.get() <= waitingAllowance() + LEAST_WAITING * capacity;
    }

    private double waitingAllowance() {
        return Math.max(LEAST_WAITING * capacity, (double) (capacity - bytes.get()));
    }
}
