package io.odestream.app.internal.assets;

import static io.odestream.app.internal.testbed.Recordings.at;
import static io.odestream.app.internal.testbed.Recordings.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.feeds.Loss;
import io.odestream.app.internal.feeds.Timing;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.testbed.Echo;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.app.internal.testbed.Unshared;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Event;
import io.odestream.solver.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an asset says of readings that do not reach its learner, and of settings that do not fit. */
class ConditionTest {
    private final List<DropReason> rejected = new ArrayList<>();
    private Asset asset = new Asset("a", new Echo());
    private long offset;

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 3", "1.5, 0", "10, 0"})
    void wholeSecondsOnAFasterSensorAreNamed(double hertz, double grace) {
        for (int i = 0; i < 300; i++) {
            for (String tag : List.of("x", "y")) {
                send(grace, new Sample(Math.floor(i / hertz), List.of(tag), new double[] {i}), List.of());
            }
        }

        assertThat(asset.condition().warnings())
                .singleElement()
                .asString()
                .contains("readings of x, y", "finer timestamps");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void tagsThatShareATimeAreNoCauseForAWarning(double grace) {
        for (int i = 0; i < 300; i++) {
            for (String tag : List.of("x", "y", "z")) {
                send(grace, new Sample(i, List.of(tag), new double[] {i}), List.of());
            }
        }

        assertThat(asset.condition()).isEqualTo(Condition.SOUND);
    }

    @Test
    void badQualityIsNamedWhileMostReadingsHaveIt() {
        sendWithBadY(0, 300, 3);
        assertThat(asset.condition().warnings()).isEmpty();

        sendWithBadY(300, 600, 8);
        assertThat(asset.condition().warnings()).containsExactly("Many readings of y are dropped: code 8.");

        sendWithBadY(600, 900, 0);
        assertThat(asset.condition().warnings()).isEmpty();
    }

    @Test
    void theWarningOnASignalEndsSomeTimeAfterTheSignal() {
        sendWithBadY(0, 100, 10);
        assertThat(asset.condition().warnings()).hasSize(1);

        run(100, 5000).forEach(sample -> send(0, sample, List.of()));
        assertThat(asset.condition().warnings()).isEmpty();
    }

    @Test
    void blanksWithAnOldTimeAreOnlyCounted() {
        run(0, 20).forEach(sample -> send(0, sample, List.of()));
        send(0, new Sample(3.5, List.of("x"), new double[] {Double.NaN}), List.of());
        send(0, at(3.5), List.of());

        assertThat(rejected).containsExactly(DropReason.BAD_QUALITY, DropReason.LATE);
    }

    @Test
    void anAssetIsRefusedUntilItsSettingsFitAndNotForOneSampleTooWide() {
        Settings unfit = Settings.builder().terms(List.of("prey", "wolf^2")).build();
        asset = new Asset("a", new IdentifierFactory(name -> unfit));
        Recordings.pond().subList(0, 200).forEach(sample -> send(0, sample, List.of()));

        assertThat(asset.condition().halt().kind()).isEqualTo(Halt.Kind.REFUSED);
        assertThat(asset.condition().halt().reason()).contains("wolf");

        asset = Asset.restore("a", new IdentifierFactory(name -> Recordings.SETTINGS), asset.snapshot());
        List<String> many = IntStream.range(0, 200).mapToObj(s -> "s" + s).toList();
        rejected.clear();
        send(0, new Sample(Recordings.pond().get(200).time(), many, new double[200]), List.of());

        assertThat(rejected).containsExactly(DropReason.REFUSED);
        assertThat(asset.condition().halt()).isNull();
    }

    /** So many of every ten readings are bad. */
    private void sendWithBadY(int from, int to, int tenths) {
        for (int i = from; i < to; i++) {
            boolean bad = i % 10 < tenths;
            send(
                    0,
                    new Sample(i, List.of("x", "y"), new double[] {i, bad ? Double.NaN : i}),
                    bad ? List.of(new Loss("y", 1, "code 8")) : List.of());
        }
    }

    private void send(double grace, Sample sample, List<Loss> losses) {
        Arrival arrival =
                new Arrival(new Origin("t", 0, offset++, null, null, List.of()), 0, new Timing(grace, Map.of()));
        Delivery delivery = new Delivery(arrival, List.of(sample), new double[0], losses);
        asset.take(Stored.read(Stored.write(delivery::write), Delivery::read), 0, Unshared.PACE, new Outcome() {
            @Override
            public void event(Event event) {}

            @Override
            public void rejected(Sample lost, Origin origin, DropReason reason, Supplier<String> why) {
                rejected.add(reason);
            }
        });
    }
}
