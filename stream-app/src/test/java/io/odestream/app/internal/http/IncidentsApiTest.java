package io.odestream.app.internal.http;

import static io.odestream.app.internal.fleet.IncidentRecord.State.ACCEPTED;
import static io.odestream.app.internal.fleet.IncidentRecord.State.ACKNOWLEDGED;
import static io.odestream.app.internal.fleet.IncidentRecord.State.OPEN;
import static io.odestream.solver.model.Alert.Kind.COEFFICIENT_DRIFT;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.SENSOR_FAULT;
import static io.odestream.solver.model.Alert.Kind.UNEXPLAINED_CHANGE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.odestream.app.internal.fleet.CaseFile;
import io.odestream.app.internal.page.Ponds;
import io.odestream.solver.model.Excerpt;
import io.odestream.solver.model.Trace;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IncidentsApiTest {
    @AutoClose
    private final Instance here = Instance.start(Instance.TOKEN);

    @AutoClose
    private final Instance there = Instance.start(Instance.TOKEN);

    @BeforeEach
    void fill() {
        here.fleet().file("a-warned", 1, OPEN, MODEL_MISMATCH, 99);
        here.fleet().file("b-seen", 1, ACKNOWLEDGED, COEFFICIENT_DRIFT, 80);
        here.fleet().file("c-closed", 1, ACCEPTED, COEFFICIENT_DRIFT, 70);
        here.fleet().file("d-slight", 1, OPEN, UNEXPLAINED_CHANGE, 6);
        there.fleet().file("e-both", 1, OPEN, SENSOR_FAULT, 0);
        there.fleet().file("e-both", 2, OPEN, COEFFICIENT_DRIFT, 30);
        there.fleet().file("e-both", 3, ACCEPTED, COEFFICIENT_DRIFT, 30);
        here.fleet().elsewhere.put("e-both", there.server().address());
    }

    @Test
    void listsTheOpenIncidentsOfAllInstancesWorstFirst() throws Exception {
        JsonNode all = here.json("/api/v1/incidents");
        JsonNode worst = here.json("/api/v1/incidents?limit=2");

        assertThat(all.findValuesAsText("asset")).containsExactly("e-both", "d-slight", "b-seen", "e-both", "a-warned");
        assertThat(all.get("more").asBoolean()).isFalse();
        assertThat(worst.findValuesAsText("asset")).containsExactly("e-both", "d-slight");
        assertThat(worst.get("total").asInt()).isEqualTo(5);
        assertThat(worst.get("more").asBoolean()).isTrue();
        assertThat(here.json("/api/v1/incidents?match=BOTH").findValuesAsText("incident"))
                .containsExactly("2", "1");
        assertThat(here.json("/api/v1/incidents?asset=e-both").findValuesAsText("state"))
                .containsExactly("OPEN", "OPEN", "ACCEPTED");
    }

    @Test
    void assetsWithOpenIncidentsComeFirstAmongThousands() throws Exception {
        IntStream.range(0, 5000).forEach(number -> here.fleet().publish("0-sound-" + number));

        JsonNode list = here.json("/api/v1/assets?order=worst&limit=5");

        assertThat(list.findValuesAsText("asset"))
                .containsExactly("e-both", "d-slight", "b-seen", "a-warned", "0-sound-0");
        assertThat(list.at("/assets/0/incidents").findValuesAsText("kind"))
                .containsExactly("COEFFICIENT_DRIFT", "SENSOR_FAULT");
        assertThat(list.get("total").asInt()).isEqualTo(5005);
        assertThat(here.get("/api/v1/assets?order=worst&after=b").statusCode()).isEqualTo(400);
    }

    @Test
    void aCaseFileHasTheResidualWhereAValueIsExpectedAndItsOwnActions() throws Exception {
        CaseFile crowding = Ponds.PLAIN.crowding(4);
        Trace.Curve measured = new Trace.Curve(new double[] {1, 2, 3}, new double[] {10, 20, 30});
        Trace.Curve expected = new Trace.Curve(new double[] {2, 3}, new double[] {19, 34});
        there.fleet()
                .file(
                        "e-both",
                        new CaseFile(
                                crowding.incident(),
                                crowding.alerts(),
                                List.of(new Excerpt("prey", false, measured, expected))));
        here.post("e-both", "{\"kind\": \"DISMISS\", \"incident\": 1}");
        here.post("e-both", "{\"kind\": \"ACKNOWLEDGE\", \"incident\": 4}");
        here.post("e-both", "{\"kind\": \"ACCEPT\"}");

        JsonNode file = here.json("/api/v1/incident?asset=e-both&incident=4");

        assertThat(file.at("/excerpts/0/residual")).hasToString("{\"time\":[2.0,3.0],\"value\":[1.0,-4.0]}");
        assertThat(file.at("/alerts/0/added/0/term").asText()).isEqualTo("prey^2");
        assertThat(file.get("actions").findValuesAsText("kind")).containsExactly("ACKNOWLEDGE", "ACCEPT");
        assertThat(here.get("/api/v1/incident?asset=e-both&incident=9").statusCode())
                .isEqualTo(404);
        assertThat(here.get("/api/v1/incident?asset=e-both").statusCode()).isEqualTo(400);
    }
}
