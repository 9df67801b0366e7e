package io.odestream.solver.internal.streaming.relations;

/** Inner products of long columns, which take most of a search's time. Several sums run side by side, since each must wait for its last addition. */
final class Dots {
    private Dots() {}

    static double of(double[] x, double[] y) {
        return of(x, y, 0, x.length);
    }

    static double of(double[] x, double[] y, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int quarter = (to - from) / 4;
        for (int i = from; i < from + quarter; i++) {
            a += x[i] * y[i];
            b += x[i + quarter] * y[i + quarter];
            c += x[i + 2 * quarter] * y[i + 2 * quarter];
            d += x[i + 3 * quarter] * y[i + 3 * quarter];
        }
        for (int i = from + 4 * quarter; i < to; i++) {
            a += x[i] * y[i];
        }
        return a + b + c + d;
    }

    /** The product of one column with each of many. It is read once for every six of them. */
    static double[] withEach(double[] x, double[][] others) {
        double[] products = new double[others.length];
        int next = 0;
        for (; next + 6 <= others.length; next += 6) {
            withSix(x, others, next, products);
        }
        for (; next < others.length; next++) {
            products[next] = of(x, others[next]);
        }
        return products;
    }

    private static void withSix(double[] x, double[][] others, int first, double[] products) {
        double[] y0 = others[first];
        double[] y1 = others[first + 1];
        double[] y2 = others[first + 2];
        double[] y3 = others[first + 3];
        double[] y4 = others[first + 4];
        double[] y5 = others[first + 5];
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        for (int i = 0; i < x.length; i++) {
            double value = x[i];
            sum0 += value * y0[i];
            sum1 += value * y1[i];
            sum2 += value * y2[i];
            sum3 += value * y3[i];
            sum4 += value * y4[i];
            sum5 += value * y5[i];
        }
        products[first] = sum0;
        products[first + 1] = sum1;
        products[first + 2] = sum2;
        products[first + 3] = sum3;
        products[first + 4] = sum4;
        products[first + 5] = sum5;
    }
}
