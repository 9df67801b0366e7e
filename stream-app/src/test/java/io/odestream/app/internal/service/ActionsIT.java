package io.odestream.app.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.odestream.app.internal.cluster.ActionRecord;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.CaseFile;
import io.odestream.app.internal.fleet.Fleet;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.TakenAction;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.app.internal.testbed.Site;
import io.odestream.app.internal.testbed.WithKafka;
import io.odestream.schemas.internal.wire.SampleEncoder;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Excerpt;
import java.io.IOException;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;

/** Actions on a real broker. */
class ActionsIT extends WithKafka {
    /** The actions are sent while no instance holds the asset, and the next starts without a data directory. */
    @Test
    void theyWaitInKafkaInTheirPlaceAmongTheSamplesAndTheCaseFileOutlivesTheInstance() throws IOException {
        List<Sample> pond = Recordings.pond();
        try (Site site = site("actions", "")) {
            CaseFile before;
            try (Service service = site.service().start()) {
                site.send("pond", SampleEncoder.json().encode(pond.subList(0, 2200)));
                site.awaitEvent("pond", "STRUCTURE_CHANGED");
                service.fleet().act("pond", new Action("1", 0, Action.Kind.ACKNOWLEDGE, 1, 0, "", "seen"));
                site.awaitEvent("pond", "seen");
                before = service.fleet().caseFile("pond", 1).orElseThrow();
            }
            PathUtils.deleteDirectory(site.dataDir("data"));
            String topic = site.cluster.topics().measurements();
            site.send(ActionRecord.of(topic, null, "pond", new Action("2", 0, Action.Kind.PAUSE, 0, 0, "", "")));
            site.send("pond", SampleEncoder.json().encode(Recordings.pond(3).subList(2200, 2400)));
            site.send(ActionRecord.of(topic, null, "pond", new Action("3", 0, Action.Kind.RESUME, 0, 0, "", "")));
            site.send("pond", SampleEncoder.json().encode(pond.subList(2400, pond.size())));
            site.send(ActionRecord.of(topic, null, "pond", new Action("4", 0, Action.Kind.ACCEPT, 0, 0, "", "")));

            try (Service service = site.service().start()) {
                site.awaitEvent("pond", "ALL_CLEAR");
                Fleet fleet = service.fleet();
                await().atMost(Site.PATIENCE)
                        .ignoreExceptions()
                        .until(() -> fleet.actions("pond").size() == 4);

                assertThat(fleet.actions("pond"))
                        .extracting(TakenAction::time)
                        .containsExactly(
                                pond.get(2199).time(),
                                pond.get(2199).time(),
                                pond.get(2399).time(),
                                pond.get(pond.size() - 1).time());
                assertThat(fleet.incidents("pond"))
                        .extracting(IncidentRecord::state)
                        .containsExactly(IncidentRecord.State.ACCEPTED);
                List<Excerpt> excerpts = fleet.caseFile("pond", 1).orElseThrow().excerpts();
                assertThat(excerpts).isNotEmpty().usingRecursiveComparison().isEqualTo(before.excerpts());
                double[] times = excerpts.get(0).expected().times();
                assertThat(times[0]).isLessThan(before.incident().onset());
                assertThat(times[times.length - 1])
                        .isCloseTo(before.alerts().get(1).time(), within(1.0));
            }
        }
    }
}
