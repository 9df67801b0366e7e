package io.odestream.app.internal.service;

import static io.odestream.app.internal.testbed.Recordings.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.odestream.app.internal.assets.IdentifierFactory;
import io.odestream.app.internal.assets.Learner;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.testbed.Counting;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.app.internal.testbed.Site;
import io.odestream.app.internal.testbed.WithKafka;
import io.odestream.schemas.internal.json.EventJson;
import io.odestream.schemas.internal.wire.SampleEncoder;
import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.settings.Alerting;
import io.odestream.solver.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Nothing that was learnt or found is lost to a restart with other settings or another release. */
class RestartsIT extends WithKafka {

    /** Its dead letter shows that all before it has been worked on. */
    private static final byte[] LATE = Recordings.json(Recordings.at(-1));

    /** The drift is in the log when the service stops, and no record comes after the restart. */
    @Test
    void anAlertThatOnlyTheReplayOfTheLogRaisesIsPublishedOnce() throws IOException {
        Settings lax = Settings.builder()
                .terms(List.of("poly:2"))
                .alerting(Alerting.builder().minChange(0.3).build())
                .build();
        List<Sample> samples = driftingPond();
        Identifier reference = new Identifier(lax);
        List<String> quiet = samples.stream()
                .flatMap(sample -> reference.accept(sample).stream())
                .map(event -> EventJson.write("pond", event))
                .toList();
        assertThat(quiet).noneMatch(event -> event.contains("\"alert\""));
        try (Site site = site("drift", "")) {
            try (Service service = site.service().settings(asset -> lax).start()) {
                site.send("pond", SampleEncoder.json().encode(samples.subList(0, 2100)));
                site.send("pond", LATE);
                await().atMost(Site.PATIENCE).until(() -> site.deadLetters().size() == 1);
                site.send("pond", SampleEncoder.json().encode(samples.subList(2100, samples.size())));
                site.awaitEvents("pond", quiet);
            }
            try (Service service = site.service().start()) {
                assertThat(site.awaitEvent("pond", "COEFFICIENT_DRIFT")).contains("prey");
            }
            try (Service service = site.service().start()) {
                site.send("pond", LATE);
                await().atMost(Site.PATIENCE).until(() -> site.deadLetters().size() == 2);
            }
            assertThat(site.events("pond"))
                    .filteredOn(event -> event.contains("COEFFICIENT_DRIFT"))
                    .hasSize(1);
        }
    }

    @Test
    void aCheckpointThatCannotBeReadParksItsAssetAndIsStillThereForAReleaseThatCan() throws IOException {
        Counting able = new Counting();
        Learner.Factory unable = new Learner.Factory() {
            @Override
            public Learner create(String asset) {
                return able.create(asset);
            }

            @Override
            public Learner restore(String asset, byte[] checkpoint) {
                return new IdentifierFactory(name -> Recordings.SETTINGS).restore(asset, checkpoint);
            }
        };
        try (Site site = site("unreadable", "")) {
            try (Service service = site.service().learners(able).start()) {
                site.send("old", run(0, 250));
                site.awaitCount("old", 200);
                site.send("old", LATE);
                await().atMost(Site.PATIENCE).until(() -> site.deadLetters().size() == 1);
            }
            try (Service service = site.service().learners(unable).start()) {
                assertThat(site.awaitEvent("old", "parked")).contains("stored state cannot be read", "checkpoint");
                site.send("old", SampleEncoder.json().encode(run(250, 150)));
                site.send("new", run(0, 100));
                site.awaitCount("new", 100);
                await().atMost(Site.PATIENCE).until(() -> site.deadLetters().size() == 2);
                assertThat(service.fleet().halt("old").map(Halt::kind)).contains(Halt.Kind.PARKED);
            }
            try (Service service = site.service().learners(able).start()) {
                site.send("old", site.deadLetters().get(1).value());
                site.awaitEvent("old", "\"horizon\":400");
                // The model from before it was parked is news again.
                assertThat(Counting.told(site.events("old"))).containsExactly(100L, 200L, 200L, 300L, 400L);
                assertThat(service.fleet().halt("old")).isEmpty();
            }
        }
    }

    /** Lotka-Volterra, whose prey grow a tenth faster in the last part. */
    private static List<Sample> driftingPond() {
        Random noise = new Random(1);
        List<Sample> samples = new ArrayList<>();
        double prey = 100;
        double fox = 15;
        for (int row = 0; row < 2600; row++) {
            samples.add(new Sample(row / 10.0, List.of("prey", "fox"), new double[] {
                prey + noise.nextGaussian(), fox + noise.nextGaussian()
            }));
            for (int step = 0; step < 1000; step++) {
                prey += 1e-4 * ((row < 1500 ? 1 : 1.1) - 0.01 * fox) * prey;
                fox += 1e-4 * (0.02 * prey - 1) * fox;
            }
        }
        return samples;
    }
}
