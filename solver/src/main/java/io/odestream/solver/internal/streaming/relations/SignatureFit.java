package io.odestream.solver.internal.streaming.relations;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The fit of residuals by a few signatures, each being the residuals that one kind of change would leave.
 *
 * @param errors standard errors of the sizes: by the jackknife over blocks of rows, and no less than noise gives
 * @param misfit the mean square that is left
 */
record SignatureFit(double[] sizes, double[] errors, double misfit) {
    private static final int BLOCKS = 6;

    static SignatureFit of(ResidualSeries residuals, int[] places, List<double[]> signatures) {
        int count = signatures.size();
        Prewhitening prewhitening = residuals.prewhitening(places);
        double[][] columns = signatures.stream().map(prewhitening::of).toArray(double[][]::new);
        double[] target = prewhitening.of(residuals.errors());
        List<NormalEquations> blocks = NormalEquations.ofBlocks(columns, target, BLOCKS);
        NormalEquations whole = NormalEquations.sum(blocks);
        double[] sizes = whole.solve(count);
        double[] scatter = new double[count];
        for (NormalEquations block : blocks) {
            double[] others = whole.without(block).solve(count);
            Arrays.setAll(scatter, i -> scatter[i] + Math.pow(others[i] - sizes[i], 2) * (BLOCKS - 1) / BLOCKS);
        }
        double[][] inverse = whole.factor(count).inverse();
        double[] errors = new double[count];
        Arrays.setAll(
                errors,
                i -> Math.sqrt(Math.max(
                        scatter[i],
                        inverse[i][i] * Math.pow(residuals.relation().slowNoise(), 2))));
        NormalEquations.subtract(target, columns, sizes, 0, target.length);
        return new SignatureFit(sizes, errors, Dots.of(target, target) / Math.max(target.length, 1));
    }

    /** The share by which each driver's effect has changed, in the order of the drivers, with any steady load left free. */
    static SignatureFit ofGains(ResidualSeries residuals, int[] places) {
        double[] load = new double[residuals.errors().length];
        Arrays.fill(load, 1);
        return of(
                residuals,
                places,
                Stream.concat(Stream.of(residuals.parts()), Stream.of(load)).toList());
    }

    /** The offset of the signal's own sensor. */
    static SignatureFit ofOffset(ResidualSeries residuals) {
        return of(residuals, residuals.judged(), List.of(residuals.ofOffset(1)));
    }
}
