package io.odestream.app.internal.topology;

import static io.odestream.app.internal.fleet.Action.Kind.ACCEPT;
import static io.odestream.app.internal.fleet.Action.Kind.ACKNOWLEDGE;
import static io.odestream.app.internal.fleet.Action.Kind.DISMISS;
import static io.odestream.app.internal.fleet.Action.Kind.FORGET;
import static io.odestream.app.internal.fleet.Action.Kind.PAUSE;
import static io.odestream.app.internal.fleet.Action.Kind.RELEARN;
import static io.odestream.app.internal.fleet.Action.Kind.RESUME;
import static io.odestream.app.internal.testbed.Recordings.run;
import static io.odestream.app.internal.testbed.Scripted.raise;
import static io.odestream.solver.model.Alert.Kind.ALL_CLEAR;
import static io.odestream.solver.model.Alert.Kind.COEFFICIENT_DRIFT;
import static io.odestream.solver.model.Alert.Kind.MODEL_MISMATCH;
import static io.odestream.solver.model.Alert.Kind.SENSOR_FAULT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.odestream.app.internal.assets.Condition;
import io.odestream.app.internal.assets.IdentifierFactory;
import io.odestream.app.internal.cluster.RecordHeader;
import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.CaseFile;
import io.odestream.app.internal.fleet.DropReason;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.fleet.IncidentRecord.State;
import io.odestream.app.internal.fleet.TakenAction;
import io.odestream.app.internal.stores.EventHistory;
import io.odestream.app.internal.stores.IncidentHistory;
import io.odestream.app.internal.stores.StoreLayout;
import io.odestream.app.internal.testbed.Recordings;
import io.odestream.app.internal.testbed.Scripted;
import io.odestream.schemas.internal.json.EventJson.AssetEvent;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.ModelUpdate;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Phase;
import io.odestream.solver.model.Status;
import io.odestream.solver.settings.Alerting;
import io.odestream.solver.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Incidents, and what each action does to them and to the asset. */
class ActionsTest {
    @TempDir
    Path folder;

    private final Scripted learners = new Scripted();
    private Bench bench;

    @AfterEach
    void close() {
        bench.close();
    }

    @Test
    void aConfirmedChangeStaysOpenWithItsSignalsUntilItIsAccepted() {
        start("");
        send(raise(20, MODEL_MISMATCH, 1), raise(21, COEFFICIENT_DRIFT, 1), raise(22, SENSOR_FAULT, 2));
        act(new Action("1", 0, ACKNOWLEDGE, 1, 0, "night shift", "on my way"));
        bench.idle();

        CaseFile file = book().caseFile("a", 1).orElseThrow();
        assertThat(file.incident())
                .isEqualTo(new IncidentRecord(
                        1, State.ACKNOWLEDGED, COEFFICIENT_DRIFT, "Look at x.", List.of("x"), 7, 20, 20, 22));
        assertThat(file.alerts()).extracting(Alert::kind).containsExactly(MODEL_MISMATCH, COEFFICIENT_DRIFT);
        assertThat(file.excerpts().get(0).measured().times()).containsExactly(18, 19, 20, 21);
        assertThat(file.excerpts().get(0).measured().values()).containsExactly(20, 21, 21, 21);
        assertThat(file.excerpts().get(0).expected().times()).containsExactly(18, 19, 20, 21);
        assertThat(notes())
                .containsExactly("On request of night shift: Incident 1 is acknowledged. Comment: on my way");
        bench.events();

        act(action(ACCEPT, 0));

        assertThat(alerts()).extracting(Alert::kind, Alert::incident).containsExactly(tuple(ALL_CLEAR, 1));
        assertThat(states()).containsExactly(State.ACCEPTED, State.OPEN);
        assertThat(notes()).containsExactly("On request: The present behaviour is accepted as the baseline.");
        assertThat(learners.calls).containsExactly("accept after 20");
        assertThat(book().actions("a"))
                .extracting(taken -> taken.action().kind())
                .containsExactly(ACKNOWLEDGE, ACCEPT);
    }

    @Test
    void aRecoveryClosesItsIncidentAndLeavesItsSignalsAsTheyWere() {
        start("");
        send(raise(20, COEFFICIENT_DRIFT, 1), raise(50, ALL_CLEAR, 1), raise(51, ALL_CLEAR, 2));

        assertThat(states()).containsExactly(State.CLEARED);
        assertThat(book().caseFile("a", 1)
                        .orElseThrow()
                        .excerpts()
                        .get(0)
                        .measured()
                        .times())
                .containsExactly(18, 19, 20);
    }

    @Test
    void numbersGoOnAfterLearningAgainAndEachLearnerIsToldOfItsOwn() {
        start("");
        send(raise(20, MODEL_MISMATCH, 1));
        act(action(RELEARN, 0));
        assertThat(latest().model().status()).isEqualTo(Status.LEARNING);
        send(Recordings.at(21), raise(22, MODEL_MISMATCH, 1));
        act(action(DISMISS, 2));
        act(action(DISMISS, 2));

        assertThat(alerts())
                .extracting(Alert::kind, Alert::incident)
                .containsExactly(
                        tuple(MODEL_MISMATCH, 1), tuple(ALL_CLEAR, 1), tuple(MODEL_MISMATCH, 2), tuple(ALL_CLEAR, 2));
        assertThat(states()).containsExactly(State.DROPPED, State.DISMISSED);
        assertThat(learners.calls).startsWith("dismiss 1 after 1");
        assertThat(book().actions("a").get(2).effect()).contains("nothing was done");
    }

    @Test
    void anActionThatComesTwiceIsTakenOnce() {
        start("");
        Action relearn = action(RELEARN, 0);
        act(relearn);
        bench.send("a", run(20, 3));
        bench.idle();
        act(relearn);
        send(Recordings.at(23));

        assertThat(latest().horizon()).isEqualTo(4);
        assertThat(book().actions("a")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "service: {grace: 3s}"})
    void aPausePassesOverJustTheSamplesBetweenItAndItsEnd(String yaml) {
        start(yaml);
        bench.act("a", new Action("1", 0, PAUSE, 0, 0, "", "new seals"));
        bench.send("a", run(20, 10));
        bench.idle();
        assertThat(history().standing("a").condition().halt())
                .isEqualTo(new Halt(Halt.Kind.PAUSED, "nothing is watched until it is resumed (new seals)"));

        bench.act("a", action(RESUME, 0));
        bench.send("a", run(30, 10));
        bench.settle();

        assertThat(history().standing("a").condition().halt()).isNull();
        assertThat(latest().horizon()).isEqualTo(latest().time() + 1 - 10);
        assertThat(learners.calls).endsWith("resume after 20");
        assertThat(bench.dropped).containsOnly(DropReason.PAUSED);
        assertThat(bench.deadLetters()).isEmpty();
    }

    @Test
    void aPauseWithALengthEndsByTheRecordsTimestamps() {
        start("");
        act(new Action("1", 1000, PAUSE, 0, 60, "", ""));
        send(Recordings.at(20));

        assertThat(latest().horizon()).isEqualTo(21);
        assertThat(book().actions("a"))
                .extracting(TakenAction::effect)
                .containsExactly("The asset is paused.", "The asset is watched again.");
    }

    @Test
    void aForgottenAssetLeavesTheListAndStartsAfreshWithoutRepeatingANumber() {
        start("service: {max-assets-per-partition: 1}");
        send(raise(20, COEFFICIENT_DRIFT, 1));
        bench.send("a", run(21, 5000));
        bench.driver.advanceWallClockTime(Duration.ofMillis(10));
        act(action(FORGET, 0));

        assertThat(history().assets()).isEmpty();
        assertThat(history().models("a")).isEmpty();
        assertThat(book().caseFile("a", 1)).isEmpty();

        bench.send("a", run(0, 20));
        send(raise(20, MODEL_MISMATCH, 1));

        assertThat(latest().horizon()).isEqualTo(20);
        assertThat(history().models("a")).hasSize(20);
        assertThat(bench.dropped).isEmpty();
        List<Long> numbers = Stream.of("odestream.models", "odestream.alerts")
                .flatMap(topic -> bench.read(topic).stream())
                .map(record ->
                        Long.valueOf(RecordHeader.SEQUENCE.in(record.headers()).orElseThrow()))
                .toList();
        assertThat(numbers).doesNotHaveDuplicates().allMatch(number -> number <= numbers.size());
        assertThat(history().alerts("a")).extracting(Alert::incident).containsExactly(2);
    }

    @Test
    void learningAgainFreesAParkedAsset() {
        start("");
        bench.idle();
        bench.driver.<String, byte[]>getKeyValueStore(StoreLayout.CHECKPOINTS).put("a\0" + 0, new byte[] {99});
        send(Recordings.at(20));
        act(action(PAUSE, 0));
        assertThat(history().standing("a").condition().halt().kind()).isEqualTo(Halt.Kind.PARKED);
        assertThat(book().actions("a").get(0).effect()).contains("parked");

        act(action(RELEARN, 0));
        bench.send("a", run(21, 20));
        bench.settle();

        assertThat(history().standing("a").condition()).isEqualTo(Condition.SOUND);
        assertThat(latest().horizon()).isEqualTo(20);
    }

    @Test
    void onlySoManyIncidentsAreKeptAndTheOpenOnesLongest() {
        start("");
        send(raise(20, COEFFICIENT_DRIFT, 1));
        IntStream.rangeClosed(2, 40)
                .forEach(number -> bench.send(
                        "a",
                        List.of(
                                raise(2 * number + 20, MODEL_MISMATCH, number),
                                raise(2 * number + 21, ALL_CLEAR, number))));
        bench.settle();

        assertThat(book().incidents("a")).hasSize(21).first().matches(IncidentRecord::isOpen);
        assertThat(book().caseFile("a", 20)).isEmpty();
        assertThat(book().alerts("a", 20)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "{}",
                "[1]",
                "{\"id\": \"1\", \"kind\": \"EXPLODE\"}",
                "{\"id\": \"1\", \"kind\": \"DISMISS\", \"by\": \"\", \"comment\": \"\"}"
            })
    void anActionThatCannotBeReadIsADeadLetter(String json) {
        start("");
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>("odestream.measurements", "a".getBytes(UTF_8), "[]".getBytes(UTF_8));
        RecordHeader.ACTION.put(record.headers(), json);
        bench.send(record);
        bench.act("nobody", action(FORGET, 0));
        bench.settle();

        assertThat(bench.deadLetters())
                .singleElement()
                .satisfies(letter -> assertThat(
                                RecordHeader.MESSAGE.in(letter.headers()).orElseThrow())
                        .contains("its action"));
        assertThat(history().assets()).containsExactly("a");
    }

    @Test
    void aRunningAssetTakesUpNewSettings() {
        AtomicReference<Settings> settings = new AtomicReference<>(Recordings.SETTINGS);
        bench = new Bench("", new IdentifierFactory(asset -> settings.get()), folder);
        List<Sample> pond = Recordings.pond();
        bench.send("a", pond.subList(0, 1000));
        bench.settle();
        settings.set(Settings.builder()
                .terms(List.of("poly:2"))
                .alerting(Alerting.builder().minChange(0.2).build())
                .build());
        bench.send("a", pond.subList(1000, 1100));
        bench.settle();
        assertThat(latest().phase()).isEqualTo(Phase.TRACKING);

        settings.set(Settings.builder().terms(List.of("poly:3")).build());
        send(pond.get(1100));

        assertThat(notes()).containsExactly("The settings have changed, so learning has started again.");
    }

    private void start(String yaml) {
        bench = new Bench(yaml, learners, folder);
        bench.send("a", run(0, 20));
        bench.settle();
    }

    private void send(Sample... samples) {
        bench.send("a", List.of(samples));
        bench.settle();
    }

    private void act(Action action) {
        bench.act("a", action);
        bench.settle();
    }

    private static Action action(Action.Kind kind, int incident) {
        return new Action(UUID.randomUUID().toString(), 0, kind, incident, 0, "", "");
    }

    private List<Alert> alerts() {
        return bench.events().stream()
                .map(AssetEvent::event)
                .filter(Alert.class::isInstance)
                .map(Alert.class::cast)
                .toList();
    }

    private List<State> states() {
        return book().incidents("a").stream().map(IncidentRecord::state).toList();
    }

    private List<String> notes() {
        return latest().model().notes().stream().map(Note::text).toList();
    }

    private ModelUpdate latest() {
        return history().latest("a").orElseThrow();
    }

    private EventHistory history() {
        return new EventHistory(bench.driver.getKeyValueStore(StoreLayout.EVENTS));
    }

    private IncidentHistory book() {
        return new IncidentHistory(bench.driver.getKeyValueStore(StoreLayout.EVENTS));
    }
}
