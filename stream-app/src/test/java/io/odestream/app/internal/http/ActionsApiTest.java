package io.odestream.app.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.page.Ponds;
import io.odestream.solver.model.Alert;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ActionsApiTest {
    private static final String FORGET = "{\"kind\": \"FORGET\"}";

    @AutoClose
    private final Instance web = Instance.start(Instance.TOKEN);

    @BeforeEach
    void fill() {
        web.fleet().file("pond", 1, IncidentRecord.State.CLEARED, Alert.Kind.MODEL_MISMATCH, 5);
        web.fleet().file("pond", Ponds.PLAIN.crowding(2));
    }

    @Test
    void anyInstanceTakesAnActionAndSaysWhatCameOfIt() throws Exception {
        try (Instance other = Instance.start(Instance.TOKEN)) {
            other.fleet().elsewhere.put("pond", web.server().address());

            HttpResponse<String> answer = other.post(
                    "pond",
                    "{\"kind\": \"pause\", \"seconds\": 90, \"by\": \"shift 2\", \"comment\": \"Dichtung prüfen\"}");

            assertThat(answer.statusCode()).isEqualTo(200);
            assertThat(answer.body()).contains("\"effect\":\"It was taken.\"");
            Action action = web.fleet().sent.get(0).getValue();
            assertThat(action)
                    .isEqualTo(new Action(
                            action.id(), action.sent(), Action.Kind.PAUSE, 0, 90, "shift 2", "Dichtung prüfen"));
            assertThat(other.json("/api/v1/actions?asset=pond").findValuesAsText("id"))
                    .containsExactly(action.id());
        }
    }

    @Test
    void anActionThatIsSentAgainGetsItsFirstAnswer() throws Exception {
        String dismiss = "{\"kind\": \"DISMISS\", \"incident\": 2, \"id\": \"once\"}";
        String first = web.post("pond", dismiss).body();
        web.fleet().file("pond", 2, IncidentRecord.State.DISMISSED, Alert.Kind.MODEL_MISMATCH, 5);

        assertThat(web.post("pond", dismiss).body()).isEqualTo(first);
        assertThat(web.post("pond", "{\"kind\": \"FORGET\", \"id\": \"once\"}").statusCode())
                .isEqualTo(409);
        assertThat(web.fleet().sent).hasSize(1);
    }

    @Test
    void whatCannotApplyIsRefusedWithItsCauseAndNotSent() throws Exception {
        assertRefused(web.post("lake", FORGET), 404, "there is no asset");
        assertRefused(post("{'kind': 'ACKNOWLEDGE', 'incident': 3}"), 404, "no incident 3");
        assertRefused(post("{'kind': 'ACKNOWLEDGE', 'incident': 1}"), 409, "it was cleared");
        assertRefused(post("{'kind': 'DISMISS'}"), 400, "needs the number of an incident");
        assertRefused(post("{'kind': 'DISMISS', 'incident': 2.5}"), 400, "incident must be a whole number");
        assertRefused(post("{'kind': 'MEND'}"), 400, "RELEARN");
        assertRefused(post("{'kind': 'PAUSE', 'secs': 60}"), 400, "secs");
        assertRefused(post("{'kind': 'PAUSE', 'seconds': '1h'}"), 400, "seconds must be a number");
        assertRefused(post("{'kind': 'PAUSE', 'seconds': -1}"), 400, "above 0");
        assertRefused(post("{'kind': 'PAUSE', 'kind': 'FORGET'}"), 400, "twice");
        assertRefused(post(""), 400, "one JSON object");
        assertRefused(post("{'kind': 'PAUSE', 'comment': '" + "x".repeat(1001) + "'}"), 400, "1000");
        assertRefused(post("{'kind': 'PAUSE'}" + " ".repeat(20_000)), 413, "16384 bytes");
        assertRefused(web.post("pond", FORGET, "Authorization", "Bearer wrong"), 401, "token");
        assertThat(web.fleet().sent).isEmpty();
    }

    @Test
    void onlyThePageItselfMayActThroughABrowserWithOrWithoutAToken() throws Exception {
        try (Instance open = Instance.start(null, 0, web.fleet())) {
            for (Instance server : List.of(web, open)) {
                for (String site : List.of("cross-site", "same-site", "none")) {
                    assertRefused(server.post("pond", FORGET, "Sec-Fetch-Site", site), 403, "own page");
                }
                for (String origin : List.of("https://example.org", "null", "http://127.0.0.1:1")) {
                    assertRefused(server.post("pond", FORGET, "Origin", origin), 403, "own page");
                }
                for (String type :
                        List.of("text/plain", "text/plain; application/json", "application/x-www-form-urlencoded")) {
                    assertRefused(server.post("pond", FORGET, "Content-Type", type), 415, "application/json");
                }
                assertThat(server.send("OPTIONS", "/api/v1/actions", null)
                                .headers()
                                .map())
                        .doesNotContainKey("access-control-allow-origin");
                assertThat(server.get("/").headers().firstValue("Content-Security-Policy"))
                        .hasValue("frame-ancestors 'none'");
            }
            assertThat(web.fleet().sent).isEmpty();

            open.post("pond", FORGET, "Origin", open.server().pageAddress().toString());
            web.post("pond", FORGET, "Sec-Fetch-Site", "same-origin", "Origin", "https://proxy.example.org");
            assertThat(web.fleet().sent).hasSize(2);
        }
    }

    private HttpResponse<String> post(String singleQuoted) throws Exception {
        return web.post("pond", singleQuoted.replace('\'', '"'));
    }

    private static void assertRefused(HttpResponse<String> response, int status, String reason) {
        assertThat(response.body()).startsWith("{\"error\":").contains(reason);
        assertThat(response.statusCode()).as(reason).isEqualTo(status);
    }
}
