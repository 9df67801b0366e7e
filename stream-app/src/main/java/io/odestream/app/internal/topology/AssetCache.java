package io.odestream.app.internal.topology;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One task's assets in memory. The stores are always complete, so an asset can be dropped at any time. */
final class AssetCache {
    /** With their records, deliveries take about this many times their logged size on the heap. */
    private static final int UNPACKED = 6;

    private final Map<String, Resident> byLastUse = new LinkedHashMap<>(16, 0.75f, true);
    private final ResidentSet residents;
    private long waitingBytes;

    AssetCache(ResidentSet residents) {
        this.residents = residents;
    }

    @Nullable
    Resident find(String name) {
        return byLastUse.get(name);
    }

    /** False for one that has been dropped, even if its name is here again. */
    boolean holds(Resident resident) {
        return resident.equals(byLastUse.get(resident.name));
    }

    /** Whether another asset can come in, once those that have no work have made way. One always can. */
    boolean makeRoom() {
        dropIdleWhile(oldest -> residents.isOverfull());
        return byLastUse.isEmpty() || residents.hasRoomForAnAsset();
    }

    void add(Resident resident) {
        byLastUse.put(resident.name, resident);
        residents.add(resident.name, resident.runner);
    }

    /** Notes that it has been used, and may have grown. */
    void touch(Resident resident, long now) {
        long bytes = resident.size();
        long added = resident.archive.waitingBytes() - resident.waitingBytes;
        residents.grow(bytes - resident.bytes, UNPACKED * added);
        resident.bytes = bytes;
        resident.lastUsed = now;
        waitingBytes += added;
        resident.waitingBytes += added;
    }

    /** The bytes in the assets' logs that have not been worked on. */
    long waitingBytes() {
        return waitingBytes;
    }

    /** Sheds the least recently used while memory is short, but for one. */
    void trim() {
        dropIdleWhile(oldest -> byLastUse.size() > 1 && residents.isOverfull());
    }

    void dropUnusedSince(long time) {
        dropIdleWhile(oldest -> oldest.lastUsed <= time);
    }

    void drop(String name) {
        Resident resident = byLastUse.remove(name);
        if (resident != null) {
            release(resident);
        }
    }

    void clear() {
        byLastUse.values().forEach(this::release);
        byLastUse.clear();
    }

    private void dropIdleWhile(Predicate<Resident> condition) {
        for (Iterator<Resident> all = byLastUse.values().iterator(); all.hasNext(); ) {
            Resident oldest = all.next();
            if (!condition.test(oldest)) {
                return;
            }
            if (!oldest.isWorking() && !oldest.hasWaiting()) {
                release(oldest);
                all.remove();
            }
        }
    }

    private void release(Resident resident) {
        resident.abandon();
        waitingBytes -= resident.waitingBytes;
        residents.remove(resident.name, resident.runner);
        residents.grow(-resident.bytes, -UNPACKED * resident.waitingBytes);
    }
}
