package io.odestream.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.http.Instance;
import io.odestream.app.internal.page.Ponds;
import io.odestream.solver.model.Alert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActCommandTest {
    private static final String POND = "line 2/pond&ü";

    @AutoClose
    private final Instance web = Instance.start(Instance.TOKEN);

    private Path config;

    @BeforeEach
    void fill(@TempDir Path folder) throws IOException {
        web.fleet().file(POND, Ponds.PLAIN.crowding(2));
        config = Files.writeString(folder.resolve("odestream.yaml"), """
                kafka: {sasl.jaas.config: "${A_SECRET_THAT_IS_NOT_SET}"}
                http: {port: %d, token: %s}
                """.formatted(
                        web.server().address().getPort(), Instance.TOKEN));
    }

    @Test
    void sendsEachActionAndPrintsWhatCameOfIt() {
        assertThat(run("act", "acknowledge", POND, 2, "--comment", "On it", "--by", "shift 2")
                        .result())
                .isEqualToIgnoringNewLines(POND + ": It was taken.");
        run("act", "dismiss", POND, 2).result();
        run("act", "accept", POND).result();
        assertThat(run("act", "pause", POND, "--for", "2h", "--json").result()).contains("\"seconds\":7200.0");
        Stream.of("resume", "relearn", "forget")
                .forEach(kind -> run("act", kind, POND).result());

        List<Action> sent = web.fleet().sent.stream().map(Map.Entry::getValue).toList();
        assertThat(sent).extracting(Action::kind).containsExactly(Action.Kind.values());
        assertThat(sent.get(0))
                .extracting(Action::incident, Action::by, Action::comment)
                .containsExactly(2, "shift 2", "On it");
    }

    @Test
    void saysThatABusyAssetHasYetToTakeAnAction() {
        web.fleet().busy = true;

        assertThat(run("act", "accept", POND, "--wait", "0").result()).contains("The asset is busy");
        assertThat(web.fleet().sent).hasSize(1);
    }

    @Test
    void listsIncidentsWithoutControlCharacters() {
        web.fleet().file("a\033[2J", 1, IncidentRecord.State.OPEN, Alert.Kind.MODEL_MISMATCH, 50);
        web.fleet().file(POND, 1, IncidentRecord.State.CLEARED, Alert.Kind.SENSOR_FAULT, 0);

        assertThat(run("incidents").result())
                .containsSubsequence("2 open incidents.", POND, "STRUCTURE_CHANGED", "a\\x1b[2J", "MODEL_MISMATCH")
                .doesNotContain("\033", "CLEARED");
        assertThat(run("incidents", POND).result()).containsSubsequence("2 incidents.", "CLEARED", "OPEN");
    }

    @Test
    void badInputExitsWithTwoAndAnAbsentServiceWithOne() throws IOException {
        String address = web.server().address().getAuthority();
        assertThat(run("act", "accept", "lake").refusal()).contains("there is no asset");
        assertThat(run("act", "dismiss", POND, 7).refusal()).contains("no incident 7");
        assertThat(run("act", "dismiss", POND).refusal()).contains("needs the number of an incident");
        assertThat(run("act", "pause", POND, "--for", "soon").refusal()).contains("--for", "2h");
        assertThat(run("act", "pause", POND, "--for", "0s").refusal()).contains("above 0");
        assertThat(run("incidents", "--url", "http://me:hunter2@" + address).refusal())
                .doesNotContain("hunter2");
        Files.writeString(config, "http: {token: another-token-entirely}");
        assertThat(run("incidents", "--url", "http://" + address).refusal())
                .contains("ODESTREAM_TOKEN")
                .doesNotContain("another-token");
        assertThat(web.fleet().sent).isEmpty();

        web.close();
        Invocation unanswered = run("act", "accept", POND, "--url", "http://" + address);
        assertThat(unanswered.code()).isEqualTo(1);
        assertThat(unanswered.err())
                .contains("no answer from http://" + address)
                .doesNotContain("\tat ");
    }

    private Invocation run(Object... args) {
        return Invocation.of(
                Stream.concat(Stream.of(args), Stream.of("--config", config)).toArray());
    }
}
