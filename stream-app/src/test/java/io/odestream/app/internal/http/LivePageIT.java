package io.odestream.app.internal.http;

import static io.odestream.app.internal.page.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.odestream.app.internal.fleet.Action;
import io.odestream.app.internal.fleet.Halt;
import io.odestream.app.internal.fleet.IncidentRecord;
import io.odestream.app.internal.page.Browser;
import io.odestream.app.internal.page.Ponds;
import io.odestream.solver.Identifier;
import io.odestream.solver.data.Sample;
import io.odestream.solver.model.Alert;
import io.odestream.solver.model.Event;
import io.odestream.solver.model.Phase;
import io.odestream.solver.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class LivePageIT {
    private static final Ponds POND = Ponds.PLAIN;

    @AutoClose
    private static Browser browser;

    @AutoClose
    private Instance web = Instance.start(null);

    @BeforeAll
    static void startBrowser() {
        browser = new Browser();
    }

    @Test
    void followsAnAssetFromNothingToAChangeWithoutAReload() throws Exception {
        open("");
        eventually(() -> assertThat(browser.texts("h1")).containsExactly("Waiting for the first measurement"));
        browser.photograph("empty");

        web.fleet().publish("pond");
        eventually(() -> assertThat(browser.texts("h1, .gaps b")).containsExactly("No open incidents", "pond"));
        browser.find("#assets a").click();
        eventually(() -> assertThat(browser.texts(".pill")).containsExactly("Learning"));
        browser.photograph("learning");

        web.fleet().publish("pond", POND.update(90, Phase.TRACKING, false), POND.update(100, Phase.SUSPECT, false));
        eventually(() -> assertThat(browser.texts(".pill, .fleet .state")).containsOnly("Change suspected"));
        assertThat(browser.texts(".equations .term small")).containsExactly("±0.002", "±0.00002", "±0.002", "±0.00004");

        web.fleet().publish("pond", POND.change(130, 1, true), POND.update(130, Phase.TRACKING, true));
        web.fleet().publish("pond", POND.update(140, Phase.TRACKING, true));
        eventually(() -> assertThat(browser.plotsWithACurve(".coefficients")).isEqualTo(5));
        assertThat(browser.texts(".after ins")).singleElement().asString().contains("0.0005", "prey");
        assertThat(browser.texts(".before .term")).hasSize(2);
        assertThat(browser.texts(".verdict")).containsOnly("steady, varies 0.4%");
        assertThat(browser.plotsWithACurve(".signals")).isEqualTo(2);
        assertThat(browser.plotsWithACurve(".phase")).isEqualTo(1);

        web.fleet().publish("pond", POND.change(190, 2, false), POND.update(190, Phase.TRACKING, false));
        eventually(() -> assertThat(browser.texts(".before del")).hasSize(1));
        eventually(() -> assertThat(browser.texts(".verdict")).containsOnlyOnce("dropped"));
        assertThat(browser.errors()).isEmpty();
        assertThat(browser.evaluate("performance.getEntriesByType('resource').every(r => r.name.startsWith(origin))"))
                .isEqualTo(true);
        browser.photograph("laptop");
    }

    @Test
    void aRefusedAssetSaysSoWithItsReason() throws Exception {
        web.fleet().publish("pond", POND.update(90, Phase.TRACKING, false));
        web.fleet().halts.put("pond", new Halt(Halt.Kind.REFUSED, "there is no signal <b>wolf"));
        open("#asset=pond");

        eventually(
                () -> assertThat(browser.texts(".pill.bad, .fleet .state.bad")).containsExactly("Refused", "Refused"));
        assertThat(browser.texts(".heading p")).singleElement().asString().contains("there is no signal <b>wolf");
        assertThat(browser.errors()).isEmpty();
        browser.photograph("refused");
    }

    @Test
    void namesThatLookLikeMarkupStayText() throws Exception {
        String asset = "<script>window.ran=1</script><img src=x onerror=window.ran=1>";
        Ponds odd = new Ponds("a<b id=made>\\href{x}_$%&#");
        web.fleet().traces = odd.traces();
        web.fleet().publish("0 first");
        web.fleet().publish(asset, odd.change(130, 1, true), odd.update(130, Phase.TRACKING, true));
        open("");

        eventually(() -> browser.find(".fleet li:nth-child(2) a").click());

        eventually(() -> assertThat(browser.texts("h1")).containsExactly(asset));
        assertThat(browser.texts(".signals figcaption b")).contains(odd.prey());
        assertThat(browser.texts(".equations .side").get(0)).contains("id=made");
        assertThat(browser.evaluate("window.ran ?? document.querySelector('#made, img, main a')"))
                .isNull();
        assertThat(browser.errors()).isEmpty();
        browser.photograph("odd-names");
    }

    @Test
    void fitsAPhoneWithoutScrollingSideways() throws Exception {
        Ponds wordy = new Ponds("Temperature of the upper reactor jacket [°C]");
        web.fleet().traces = wordy.traces();
        String asset = "site-7/line-2/" + "reactor".repeat(8);
        web.fleet().publish(asset, wordy.change(130, 1, true), wordy.update(130, Phase.TRACKING, true));
        web.fleet().file(asset, wordy.crowding(1));
        open("#asset=" + asset);
        browser.resize(360, 1900);

        eventually(() -> assertThat(browser.plotsWithACurve(".signals")).isEqualTo(2));

        browser.photograph("phone");
        assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(360);

        browser.find(".open a").click();
        eventually(() -> assertThat(browser.plotsWithACurve(".excerpts")).isEqualTo(1));
        browser.photograph("phone-incident");
        assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(360);
    }

    @Test
    void keepsTheLastViewWhileDisconnectedAndRecovers() throws Exception {
        web.fleet().publish("pond", POND.update(90, Phase.TRACKING, false));
        open("#asset=pond");
        eventually(() -> assertThat(browser.texts("#connection")).containsExactly("Live"));
        int port = web.server().address().getPort();

        web.close();
        eventually(() -> assertThat(browser.texts("#connection")).containsExactly("Disconnected"));
        assertThat(browser.texts(".equation")).hasSize(2);
        browser.photograph("disconnected");

        web = Instance.start(null, port, web.fleet());
        eventually(() -> assertThat(browser.texts("#connection, #banner")).containsExactly("Live"));
    }

    @Test
    void asksForTheTokenAndThenWorks() throws Exception {
        web.close();
        web = Instance.start(Instance.TOKEN);
        web.fleet().publish("pond", POND.update(90, Phase.TRACKING, false));
        open("#asset=pond");

        eventually(() -> browser.find("#token").sendKeys("wrong\n"));
        eventually(() -> assertThat(browser.texts("#refused")).hasSize(1));
        browser.photograph("locked");
        browser.find("#token").sendKeys(Instance.TOKEN + "\n");

        eventually(() -> assertThat(browser.texts("h1")).containsExactly("pond"));
    }

    @Test
    void aLargeFleetPutsTroubleFirstAndCanBeSearched() throws Exception {
        IntStream.range(100, 400)
                .forEach(n -> web.fleet()
                        .publish("pump-" + n, POND.update(1.8e9, n == 250 ? Phase.RELEARNING : Phase.TRACKING, false)));
        IntStream.range(0, 5000).forEach(n -> web.fleet().publish("valve-" + n));
        web.fleet().file("valve-998", 1, IncidentRecord.State.OPEN, Alert.Kind.MODEL_MISMATCH, 9);
        web.fleet().publish("valve-999", POND.update(130, Phase.TRACKING, true));
        web.fleet().file("valve-999", POND.crowding(1));
        open("");
        eventually(() -> assertThat(browser.texts(".open b")).containsExactly("valve-999", "valve-998"));
        assertThat(browser.texts("#assets b")).hasSize(1000).startsWith("valve-999", "valve-998", "pump-250");
        assertThat(browser.texts("#assets .state.bad")).containsExactly("Structure changed");
        browser.photograph("large-fleet");

        browser.find("#match").sendKeys("p-399");

        eventually(() -> assertThat(browser.texts("#assets b")).isEqualTo(List.of("pump-399")));
    }

    @Test
    void anIncidentShowsItsCaseAndACommentOutlastsRefreshes() throws Exception {
        web.fleet().file("pond", POND.crowding(3));
        open("#asset=pond&incident=3");
        eventually(() -> assertThat(browser.plotsWithACurve(".excerpts")).isEqualTo(1));
        assertThat(browser.texts(".excerpts .residual")).hasSize(1);
        assertThat(browser.texts(".legend .mark")).containsExactly("onset", "structure changed");
        assertThat(browser.texts(".change .after ins"))
                .singleElement()
                .asString()
                .contains("0.0005");
        assertThat(browser.texts(".change .math:not(:has(.katex))")).isEmpty();
        browser.photograph("incident");

        browser.find("button[value=ACKNOWLEDGE]").sendKeys(Keys.ENTER);
        browser.type("<b>Net");
        web.fleet().file("lake", 1, IncidentRecord.State.OPEN, Alert.Kind.COEFFICIENT_DRIFT, 99);
        eventually(() -> assertThat(browser.texts("#assets b")).containsExactly("lake", "pond"));
        browser.type(" torn");
        browser.photograph("acknowledge");
        web.fleet().busy = true;
        browser.type(Keys.TAB, "shift 2", Keys.ENTER);

        eventually(() -> assertThat(browser.texts("#outcome-text"))
                .singleElement()
                .asString()
                .contains("Sent."));
        web.fleet().busy = false;
        eventually(() -> assertThat(browser.texts("#outcome-text, .record .comment"))
                .containsExactly("<b>Net torn", "pond: It was taken."));
        assertThat(web.fleet().sent)
                .singleElement()
                .extracting(Map.Entry::getValue)
                .extracting(Action::kind, Action::incident, Action::by)
                .containsExactly(Action.Kind.ACKNOWLEDGE, 3, "shift 2");
        assertThat(browser.evaluate("document.activeElement.value")).isEqualTo("ACKNOWLEDGE");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void forgettingAsksFirstAndAPausedAssetCanBeResumed() throws Exception {
        web.fleet().publish("pond", POND.update(90, Phase.TRACKING, false));
        open("#asset=pond");
        eventually(() -> browser.find("button[value=FORGET]").click());
        assertThat(browser.texts("#consequence")).singleElement().asString().contains("cannot be undone");
        browser.type(Keys.ENTER);

        browser.find("button[value=PAUSE]").click();
        browser.find("#length").sendKeys("1.5\n");
        web.fleet().halts.put("pond", new Halt(Halt.Kind.PAUSED, "maintenance"));

        eventually(() -> assertThat(browser.texts(".pill.idle, .fleet .state.idle, button[value=RESUME]"))
                .containsExactly("Paused", "Paused", "Resume"));
        assertThat(web.fleet().sent)
                .singleElement()
                .extracting(Map.Entry::getValue)
                .extracting(Action::kind, Action::seconds)
                .containsExactly(Action.Kind.PAUSE, 5400.0);
        browser.photograph("paused");
    }

    @Test
    void aPageOfAnotherOriginCannotAct() {
        web.fleet().publish("pond");
        try (Instance other = Instance.start(null)) {
            browser.open(other.server().pageAddress() + "/health/live");

            Object answers = browser.evaluate("""
                Promise.all(["no-cors", "cors"].map(mode => fetch("%s/api/v1/actions?asset=pond", {
                  method: "POST", mode, headers: {"Content-Type": "application/json"}, body: '{"kind": "FORGET"}'
                }).then(answer => answer.type, () => "blocked")))""".formatted(web.server().pageAddress()));

            assertThat(answers).isEqualTo(List.of("opaque", "blocked"));
            assertThat(web.fleet().sent).isEmpty();
        }
    }

    private void open(String place) {
        browser.open(web.server().pageAddress() + "/" + place);
    }

    @Test
    void anAssetWithoutEquationsShowsWhatWatchesItAndItsAlert() throws Exception {
        Settings settings = Settings.builder().terms(List.of("poly:1")).build();
        Identifier identifier = new Identifier(settings);
        Random random = new Random(1);
        List<String> signals = List.of("flow<b>", "speed", "spare");
        for (int second = 0; second < 1300; second++) {
            double speed = 50 + random.nextGaussian();
            double[] values = {(second < 800 ? 2 : 1.92) * speed + 0.1 * random.nextGaussian(), speed, 0};
            web.fleet()
                    .publish(
                            "pump",
                            identifier
                                    .accept(new Sample(second, signals, values))
                                    .toArray(Event[]::new));
        }
        web.fleet().traces = identifier.traces();
        open("#asset=pump");

        eventually(() -> assertThat(browser.texts(".pill, .fleet .state")).containsExactly("Watched", "Watched"));
        assertThat(browser.texts(".coverage button")).containsExactly("spare", "flow<b>", "speed");
        assertThat(browser.texts(".coverage .how")).containsExactly("not watched", "relation", "relation");
        assertThat(browser.texts(".timeline h3")).containsExactly("Unexplained change", "Model mismatch");
        assertThat(browser.texts(".timeline p").get(0)).contains("(4", "%)", "gives");
        assertThat(browser.errors()).isEmpty();
        browser.photograph("watched");
    }
}
