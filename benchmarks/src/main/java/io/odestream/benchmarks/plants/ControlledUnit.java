package io.odestream.benchmarks.plants;

import io.odestream.solver.data.Sample;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A healthy process unit under control, read once a second. It is a ring of stages, each with four signals: a temperature,
 * the valve that a PI controller sets from its reading, the flow through that valve, and a pressure. Each stage feels the
 * one before it after a dead time, and all share a supply and the weather, which nobody measures. So every signal is noisy
 * and correlated with many others, and no equation in the signals fits exactly.
 */
public final class ControlledUnit {
    private static final List<String> KINDS = List.of("temp", "valve", "flow", "press");

    /** Seconds of each stage's past that are kept, which is beyond any dead time. */
    private static final int PAST = 16;

    /** Seconds that the unit runs before its first sample, so that it has forgotten its start. */
    private static final int SETTLING = 600;

    private final Random random;
    private final List<String> signals;
    private final List<HeatedStage> stages;
    private double supply;
    private double weather;
    private int second;

    private ControlledUnit(int count, long seed) {
        random = new Random(seed);
        signals = signals(count);
        stages = Stream.generate(HeatedStage::new)
                .limit((count + KINDS.size() - 1) / KINDS.size())
                .toList();
    }

    /** The names of so many signals, in the order of a sample's values. */
    public static List<String> signals(int count) {
        return IntStream.range(0, count)
                .mapToObj(s -> String.format(Locale.ROOT, "%s%02d", KINDS.get(s % KINDS.size()), s / KINDS.size() + 1))
                .toList();
    }

    /** The readings from time 0 on, without end, made as they are asked for. The seed gives the unit and its noise. */
    public static Stream<Sample> samples(int signals, long seed) {
        ControlledUnit unit = new ControlledUnit(signals, seed);
        return Stream.iterate(unit.next(), sample -> unit.next()).skip(SETTLING);
    }

    private Sample next() {
        supply += -supply / 60 + 0.15 * random.nextGaussian();
        weather += -weather / 2000 + 0.02 * random.nextGaussian();
        double[] values = new double[signals.size()];
        for (int s = 0; s < stages.size(); s++) {
            double[] readings = stages.get(s).step(stages.get(Math.floorMod(s - 1, stages.size())));
            int first = s * KINDS.size();
            System.arraycopy(readings, 0, values, first, Math.min(readings.length, values.length - first));
        }
        return new Sample(second++ - SETTLING, signals, values);
    }

    /** Its variables are distances from the operating point. */
    private final class HeatedStage {
        private final double setPoint = random.nextDouble(60, 140);
        private final double timeConstant = random.nextDouble(15, 50);
        private final double gain = random.nextDouble(0.6, 1.4);
        private final double coupling = random.nextDouble(0.3, 0.7);
        private final int deadTime = random.nextInt(2, 9);
        private final double[] flows = new double[PAST];
        private final double[] temperatures = new double[PAST];
        private double load;
        private double integral;
        private double pressure;

        double[] step(HeatedStage upstream) {
            double temperature = ago(temperatures, 1);
            double reading = temperature + 0.05 * random.nextGaussian();
            integral -= reading / timeConstant;
            double valve = 1.5 / gain * (integral - reading);
            double flow = ago(flows, 1);
            double[] readings = {
                setPoint + reading,
                50 + valve,
                20 + flow + 0.08 * random.nextGaussian(),
                300 + pressure + 0.15 * random.nextGaussian()
            };
            load += -load / 200 + 0.08 * random.nextGaussian();
            double heat =
                    gain * ago(flows, deadTime) + coupling * ago(upstream.temperatures, deadTime) + load + weather;
            temperatures[second % PAST] = temperature + (heat - temperature) / timeConstant;
            flows[second % PAST] = flow + (valve * (1 + valve / 100) + supply - flow) / 3;
            pressure += (2 * temperature + flow - coupling * ago(upstream.flows, 2) + supply - pressure) / 6;
            return readings;
        }

        private double ago(double[] past, int seconds) {
            return past[Math.floorMod(second - seconds, PAST)];
        }
    }
}
