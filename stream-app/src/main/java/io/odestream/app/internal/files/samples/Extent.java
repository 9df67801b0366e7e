package io.odestream.app.internal.files.samples;

import io.odestream.app.internal.files.cells.Remarks;
import io.odestream.solver.data.BadInputException;
import java.util.Arrays;
import java.util.Iterator;

/** How many samples a file has, from when to when, and their usual spacing. */
public record Extent(long size, double first, double last, double step) {
    /** The step is the median of this many at the start. */
    private static final int STEPS = 1000;

    /** Past this share of times with two different readings, the file is not one record of one plant. */
    private static final double MOST_CLASHES = 0.05;

    /** Goes through all samples of all runs. */
    public static Extent of(Iterator<SampleIterator> runs, Remarks remarks) {
        double[] steps = new double[STEPS];
        int known = 0;
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        long size = 0;
        long clashes = 0;
        long firstClash = 0;
        while (runs.hasNext()) {
            SampleIterator samples = runs.next();
            for (double previous = Double.NaN; samples.hasNext(); size++) {
                double time = samples.next().time();
                if (known < STEPS && !Double.isNaN(previous)) {
                    steps[known++] = time - previous;
                }
                first = Math.min(first, time);
                last = Math.max(last, time);
                previous = time;
            }
            firstClash = clashes == 0 ? samples.firstClash() : firstClash;
            clashes += samples.clashes();
        }
        judge(clashes, firstClash, size, remarks);
        Arrays.sort(steps, 0, known);
        return new Extent(size, first, last, known == 0 ? Double.NaN : steps[known / 2]);
    }

    private static void judge(long clashes, long firstClash, long size, Remarks remarks) {
        if (clashes > Math.max(1, MOST_CLASHES * size) || (clashes == size && size > 0)) {
            throw new BadInputException(
                    ("row %d has other readings than an earlier row with the same time, and so do %d of %d times;"
                                    + " export the times with more digits, name another --time, give each asset its own file, or name a --tag-column or a --run-column")
                            .formatted(firstClash, clashes, size));
        }
        if (clashes > 0) {
            remarks.say("left out: second readings at the same time (%d, from row %d)".formatted(clashes, firstClash));
        }
    }
}
