package io.odestream.benchmarks.speed;

import static io.odestream.benchmarks.speed.SpeedResult.text;

import io.odestream.benchmarks.micro.WatchCost;
import java.util.List;

/** The rows on a wide plant under control, which only relations can watch. */
final class WatchRows {
    private WatchRows() {}

    /** The widest unit comes first, since the time that the JIT takes matters least there. */
    static List<SpeedResult> watch() {
        WatchCost wide = WatchCost.of(200);
        WatchCost middle = WatchCost.of(50);
        WatchCost narrow = WatchCost.of(20);
        double rate = 1 / middle.seconds();
        double time = wide.seconds() / narrow.seconds();
        double memory = wide.bytes() / narrow.bytes();
        return List.of(
                new SpeedResult(
                        "the watch alone, 50 signals, one core",
                        SpeedResult.rate(rate),
                        "20,000 samples/s",
                        rate >= 20_000),
                SpeedResult.untargeted(
                        "the watch alone, 20 signals",
                        text("%s, %.2f MB", SpeedResult.rate(1 / narrow.seconds()), narrow.bytes() / 1e6)),
                new SpeedResult(
                        "200 signals against 20, once learnt",
                        text("%.1f times the time, %.1f times the memory", time, memory),
                        "15 times",
                        time <= 15 && memory <= 15),
                SpeedResult.untargeted(
                        "false alerts in those three runs",
                        text("%d", wide.alerts() + middle.alerts() + narrow.alerts())));
    }
}
