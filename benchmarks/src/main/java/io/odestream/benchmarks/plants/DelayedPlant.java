package io.odestream.benchmarks.plants;

import io.odestream.solver.data.Sample;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A simulated plant that feels its inputs later than they are recorded.
 *
 * @param deadTime by time; it acts in whole samples
 */
public record DelayedPlant(SimulatedPlant plant, DoubleUnaryOperator deadTime) {

    /** The readings from time 0 to {@code duration}, made as they are asked for. */
    public Stream<Sample> samples(double duration, long seed) {
        SimulatedPlant felt = plant;
        for (Map.Entry<String, DoubleUnaryOperator> input : plant.inputs().entrySet()) {
            felt = felt.withInput(
                    input.getKey(),
                    time -> input.getValue().applyAsDouble(Math.max(0, time - deadTime.applyAsDouble(time))));
        }
        return felt.samples(duration, seed).map(this::withInputsAsRecorded);
    }

    private Sample withInputsAsRecorded(Sample felt) {
        double[] values = felt.values().clone();
        plant.inputs()
                .forEach((name, input) -> values[felt.signals().indexOf(name)] = input.applyAsDouble(felt.time()));
        return new Sample(felt.time(), felt.signals(), values);
    }
}
