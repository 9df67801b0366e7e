package io.odestream.app.internal.files.samples;

import java.io.Closeable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.IOUtils;

/** A spool for each run of a file. */
public final class RunSpools implements Closeable {
    private final int width;
    private final Map<Integer, Spool> spools = new TreeMap<>();

    public RunSpools(int width) {
        this.width = width;
    }

    void add(int run, double[] record) {
        spools.computeIfAbsent(run, first -> new Spool(width, Spool.BATCH_NUMBERS))
                .add(record);
    }

    /** Those of the runs that have records, in the order of their numbers. */
    public List<Spool> all() {
        return List.copyOf(spools.values());
    }

    @Override
    public void close() {
        spools.values().forEach(IOUtils::closeQuietly);
    }
}
