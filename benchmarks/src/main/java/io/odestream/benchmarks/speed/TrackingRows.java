package io.odestream.benchmarks.speed;

import static io.odestream.benchmarks.speed.SpeedResult.text;

import io.odestream.benchmarks.micro.Cost;
import io.odestream.benchmarks.micro.TrackingRuns;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** The rate at which the identifier alone tracks a clean plant, and beside it those that take its slower paths. */
final class TrackingRows {
    private TrackingRows() {}

    static List<SpeedResult> identifier() throws RunnerException {
        double clean = rate("clean");
        return List.of(
                new SpeedResult(
                        "the identifier alone, tracking Lorenz at 1 kHz",
                        SpeedResult.rate(clean),
                        "300,000 samples/s",
                        clean >= 300_000),
                beside(clean, "the same, with random forcing of each equation", rate("disturbed")),
                beside(clean, "two states behind a dead time and their input, at 1 kHz", rate("deadTime")));
    }

    private static SpeedResult beside(double clean, String what, double rate) {
        return new SpeedResult(
                what,
                text("%s, %.2f of the clean rate", SpeedResult.rate(rate), rate / clean),
                "a third of the clean rate",
                3 * rate >= clean);
    }

    private static double rate(String plant) throws RunnerException {
        return 1000 / Cost.of(TrackingRuns.class, plant).millis();
    }
}
