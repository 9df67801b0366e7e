package io.odestream.solver.internal.storage.stored;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The watch by relations. Signals have the numbers of {@link StoredIntake}. */
public record StoredWatch(
        StoredGrid grid,
        StoredRows rows,
        StoredRelations relations,
        String mode,
        int dueAt,
        int lessons,
        double stretch,
        int wary,
        @Nullable StoredAlarm alarm,
        List<StoredFormerRelations> formers) {

    /** The relations that one change broke. */
    public record StoredFormerRelations(List<StoredFormerRelation> relations, double leftAt) {}

    /** One of those, with its limits and its load. */
    public record StoredFormerRelation(
            StoredRelation relation,
            Map<String, StoredChartLine> chart,
            double width,
            double load,
            double lowestLoad,
            double highestLoad,
            double changedLoad,
            double offset,
            double[] course,
            List<StoredDisplacement> displaced) {}

    /** A driver that the change moved. */
    public record StoredDisplacement(int driver, double from, double to) {}

    /** The rows that wait, the last of which is still open. */
    public record StoredGrid(double tick, List<StoredCell> cells) {}

    /** One of those. */
    public record StoredCell(double centre, double first, double last, double[] sums, int[] counts) {}

    /** The history. */
    public record StoredRows(
            double[] times, List<double[]> values, List<byte[]> ages, long[] upset, long[] paused, int[] since) {}

    /** An open incident. */
    public record StoredAlarm(int onset, boolean relapse, int easyRows) {}

    /** What was learnt from the history. */
    public record StoredRelations(
            List<StoredSignalWatch> watches, List<StoredInputRange> inputs, Map<Integer, String> exempt) {}

    /** One signal's relation, limits and chart. */
    public record StoredSignalWatch(
            StoredRelation relation,
            Map<String, StoredChartLine> chart,
            @Nullable StoredWearTest wear,
            double width,
            boolean untried,
            double score,
            double peak) {}

    /** One statistic of a chart. */
    public record StoredChartLine(double margin, double mean, double allowance) {}

    /** A relation; each column is its taps. */
    public record StoredRelation(
            int signal,
            List<List<StoredTap>> columns,
            double[] coefficients,
            int loadMemory,
            double[][] inverse,
            double usualLeverage,
            Map<Integer, StoredHabit> habits,
            double noise,
            double slowNoise,
            double drive) {}

    /** A delayed and filtered signal. */
    public record StoredTap(int signal, int delay, int memory) {}

    /** How a signal behaved. */
    public record StoredHabit(
            int readings,
            int usualAge,
            double mean,
            double spread,
            double step,
            double largestStep,
            double resolution,
            boolean commanded) {}

    /** The relation that wear is measured against. */
    public record StoredWearTest(StoredRelation baseline, double[] errors) {}

    /** What an input did. */
    public record StoredInputRange(
            int signal, double lowest, double highest, double largestStep, int partner, double slope) {}
}
