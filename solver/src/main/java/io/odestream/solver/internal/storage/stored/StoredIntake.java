package io.odestream.solver.internal.storage.stored;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The readings that are held.
 *
 * @param numbered the signals that have been read, in the order of their numbers
 */
public record StoredIntake(Map<String, StoredChannel> channels, List<String> numbered, double now) {
    /**
     * One signal. Without a sensor's habits, they are learnt from the readings.
     *
     * @param turn the span at which it wraps; 0 if it does not
     * @param last its newest reading, unwrapped
     */
    public record StoredChannel(
            double[] times,
            double[] values,

            double newest,
            int block,
            int inBlock,
            @Nullable StoredSensor sensor,
            double turn,
            double last) {}
}
