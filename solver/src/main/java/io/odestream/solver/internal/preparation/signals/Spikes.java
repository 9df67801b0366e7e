package io.odestream.solver.internal.preparation.signals;

import java.util.Arrays;

/** Finds the spikes among readings that no outage interrupts, by how far each lies from the cubic through its neighbours. */
final class Spikes {
    /** Without a spike its neighbours' squared errors fall to the noise. Without one side of a step they keep more than this share of its own. */
    private static final double LEFT_BY_A_STEP = 1.0 / 3;

    private final Series series;
    private final double[] errors;

    Spikes(Series series) {
        this.series = series;
        errors = new double[Math.max(series.size() - 4, 0)];
        for (int i = 2; i < series.size() - 2; i++) {
            errors[i - 2] = error(i - 2, i - 1, i, i + 1, i + 2);
        }
    }

    /** That distance for each reading with two neighbours on either side. */
    double[] errors() {
        return errors;
    }

    /** The readings that are not spikes, for noise of this standard deviation. */
    Series removed(double noise) {
        Series sound = onceOver(noise);
        // Spikes close together hide each other until one has gone.
        return sound.size() == series.size() ? series : new Spikes(sound).onceOver(noise);
    }

    private Series onceOver(double noise) {
        return series.where(i -> !isSpike(i, noise));
    }

    /** How far reading {@code i} is from the cubic through four others, scaled to the standard deviation of one reading. */
    private double error(int first, int second, int i, int third, int fourth) {
        double[] t = series.times();
        double[] y = series.values();
        double unit = 1 / (t[third] - t[second]);
        double a = (t[first] - t[i]) * unit;
        double b = (t[second] - t[i]) * unit;
        double c = (t[third] - t[i]) * unit;
        double d = (t[fourth] - t[i]) * unit;
        double wa = b * c * d / ((b - a) * (c - a) * (d - a));
        double wb = a * c * d / ((a - b) * (c - b) * (d - b));
        double wc = a * b * d / ((a - c) * (b - c) * (d - c));
        double wd = 1 - wa - wb - wc;
        double error =
                wa * (y[first] - y[i]) + wb * (y[second] - y[i]) + wc * (y[third] - y[i]) + wd * (y[fourth] - y[i]);
        return error / Math.sqrt(1 + wa * wa + wb * wb + wc * wc + wd * wd);
    }

    /** The squared errors around a reading, were it left out. */
    private double roughnessWithout(int index) {
        if (index < 4 || index >= series.size() - 4) {
            return Double.POSITIVE_INFINITY;
        }
        double a = error(index - 4, index - 3, index - 2, index - 1, index + 1);
        double b = error(index - 3, index - 2, index - 1, index + 1, index + 2);
        double c = error(index - 2, index - 1, index + 1, index + 2, index + 3);
        double d = error(index - 1, index + 1, index + 2, index + 3, index + 4);
        return a * a + b * b + c * c + d * d;
    }

    /** Spikes side by side can each look smooth, but then a reading beside them does not. */
    private boolean isRoughNear(int inner, double noise) {
        for (int near = Math.max(0, inner - 2); near <= Math.min(errors.length - 1, inner + 2); near++) {
            if (Math.abs(errors[near]) > Roughness.SPIKE * noise) {
                return true;
            }
        }
        return false;
    }

    /** A spike is rough, and either all is smooth without it, or it is far from the local median (Hampel's test). */
    private boolean isSpike(int index, double noise) {
        int inner = index - 2;
        boolean judged = inner >= 0 && inner < errors.length;
        if ((judged && !isRoughNear(inner, noise)) || series.size() <= 2 * Roughness.REACH) {
            return false;
        }
        double without = roughnessWithout(index);
        if (judged
                && Math.abs(errors[inner]) > Roughness.SPIKE * noise
                && without < LEFT_BY_A_STEP * errors[inner] * errors[inner]
                && without <= Math.min(roughnessWithout(index - 1), roughnessWithout(index + 1))) {
            return true;
        }
        int first = Math.max(0, Math.min(index - Roughness.REACH, series.size() - 2 * Roughness.REACH - 1));
        double[] near = Arrays.copyOfRange(series.values(), first, first + 2 * Roughness.REACH + 1);
        double median = Statistics.median(near);
        Arrays.setAll(near, i -> Math.abs(near[i] - median));
        return Math.abs(series.values()[index] - median)
                > Roughness.SPIKE * Math.max(noise, Statistics.median(near) / Statistics.MEDIAN_SIZE);
    }
}
