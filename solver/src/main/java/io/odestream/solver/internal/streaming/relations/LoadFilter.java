package io.odestream.solver.internal.streaming.relations;

/**
 * Takes a wandering load out of some columns. A load that nobody measures is a random walk in a relation's residual, and
 * its best estimate is a moving average of that residual. Taking the same average from the signal and from each column
 * leaves a fit with white errors, which feedback does not bias.
 */
final class LoadFilter {
    /** The memory of a relation that has no load. */
    static final int NONE = 0;

    private final int memory;
    private final double[] levels;

    /** The readings that the average is worth. */
    private double seen;

    /** @param memory of the average, in readings */
    LoadFilter(int memory, int columns) {
        this.memory = memory;
        levels = new double[columns];
    }

    /** A filter that has seen nothing but zeros for long. */
    static LoadFilter atRest(int memory, int columns) {
        LoadFilter filter = new LoadFilter(memory, columns);
        filter.seen = memory;
        return filter;
    }

    /** Lets some readings pass unseen, in each of which the load may have crept on by its usual step. */
    void skip(double readings) {
        if (memory != NONE) {
            seen /= 1 + seen * Math.pow(readings / memory, 2);
        }
    }

    /** Forgets the load, as after a long outage. */
    void restart() {
        seen = 0;
    }

    /** Takes the load out of a row, into another. While the average is young it is unsure, and the row is weighted down. */
    void apply(double[] row, double[] unloaded) {
        if (memory == NONE) {
            System.arraycopy(row, 0, unloaded, 0, row.length);
            return;
        }
        double weight = weigh();
        double gain = gain();
        for (int i = 0; i < levels.length; i++) {
            double fresh = row[i] - levels[i];
            levels[i] += fresh * gain;
            unloaded[i] = weight * fresh;
        }
    }

    /** The same for a single column. */
    double apply(double value) {
        if (memory == NONE) {
            return value;
        }
        double fresh = value - levels[0];
        double weight = weigh();
        levels[0] += fresh * gain();
        return weight * fresh;
    }

    /** Counts a reading, and returns the weight of its row. */
    double weigh() {
        if (seen >= memory) {
            return 1;
        }
        double weight = Math.sqrt(seen / (seen + 1.0));
        seen = Math.min(seen + 1, memory);
        return weight;
    }

    /** The share of the average that the reading last counted makes up. */
    double gain() {
        return 1.0 / seen;
    }

    /** The average of one column. */
    double level(int column) {
        return levels[column];
    }

    boolean hasLoad() {
        return memory != NONE;
    }
}
