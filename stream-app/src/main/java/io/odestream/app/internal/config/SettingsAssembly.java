package io.odestream.app.internal.config;

import io.odestream.app.internal.files.ModelFile;
import io.odestream.solver.data.InputShape;
import io.odestream.solver.settings.Alerting;
import io.odestream.solver.settings.Knowledge;
import io.odestream.solver.settings.PaperTuning;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import io.odestream.solver.settings.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Makes the solver's settings from what the user wrote. */
final class SettingsAssembly {
    private final SettingValues values;

    private SettingsAssembly(SettingValues values) {
        this.values = values;
    }

    static Settings assemble(SettingValues values) {
        return new SettingsAssembly(values).settings();
    }

    private Settings settings() {
        Settings.Builder builder = Settings.builder()
                .states(values.all(AssetSetting.STATES, name -> name))
                .inputs(values.all(AssetSetting.INPUTS, name -> name))
                .knowledge(knowledge())
                .tuning(tuning())
                .paper(paper())
                .alerting(alerting());
        if (values.has(AssetSetting.TERMS)) {
            builder.terms(values.all(AssetSetting.TERMS, term -> term));
        }
        values.all(AssetSetting.ORDER, item -> order(builder, item));
        choice(AssetSetting.INPUT_SHAPE, InputShape.values()).ifPresent(builder::inputShape);
        choice(AssetSetting.METHOD, Settings.Method.values()).ifPresent(builder::method);
        choice(AssetSetting.SOLVER, Settings.Solver.values()).ifPresent(builder::solver);
        return builder.build();
    }

    private static Settings.Builder order(Settings.Builder builder, String item) {
        if (!item.contains("=")) {
            return builder.order(SettingSyntax.integer(item));
        }
        SettingSyntax.NamedValue own = SettingSyntax.pair(item);
        return builder.order(own.name(), SettingSyntax.integer(own.value()));
    }

    private Knowledge knowledge() {
        List<Knowledge.Bound> bounds = new ArrayList<>(bounds(AssetSetting.KNOWN, SettingSyntax::exactly));
        bounds.addAll(bounds(AssetSetting.BOUND, SettingSyntax::range));
        bounds.addAll(bounds(AssetSetting.SIGN, SettingSyntax::sign));
        return new Knowledge(
                values.byName(AssetSetting.LIBRARY, SettingSyntax::split),
                values.all(AssetSetting.REQUIRE, SettingSyntax::term),
                values.all(AssetSetting.FORBID, SettingSyntax::term),
                bounds,
                values.all(AssetSetting.BALANCE, SettingSyntax::balance),
                values.byName(AssetSetting.STATE_BOUND, SettingSyntax::range));
    }

    private List<Knowledge.Bound> bounds(AssetSetting setting, Function<String, Range> range) {
        return values.all(setting, item -> {
            SettingSyntax.NamedValue pair = SettingSyntax.pair(item);
            return new Knowledge.Bound(SettingSyntax.term(pair.name()), range.apply(pair.value()));
        });
    }

    private Tuning tuning() {
        return new Tuning(
                number(AssetSetting.HORIZON).orElse(null),
                number(AssetSetting.STRIDE).orElse(null),
                integer(AssetSetting.ELEMENTS).orElse(null),
                values.byName(AssetSetting.NOISE, SettingSyntax::number),
                number(AssetSetting.MAX_VARIATION).orElse(null),
                number(AssetSetting.PENALTY).orElse(Tuning.AUTOMATIC.penalty()),
                number(AssetSetting.L1_SHARE).orElse(Tuning.AUTOMATIC.l1Share()));
    }

    private PaperTuning paper() {
        PaperTuning usual = PaperTuning.DEFAULT;
        return new PaperTuning(
                integer(AssetSetting.SMOOTHING_WINDOW).orElse(usual.smoothingWindow()),
                integer(AssetSetting.SMOOTHING_STEP).orElse(usual.smoothingStep()),
                number(AssetSetting.SMOOTHING_TOLERANCE).orElse(usual.smoothingTolerance()),
                number(AssetSetting.GRANGER_P).orElse(usual.grangerP()),
                number(AssetSetting.OLS_P).orElse(usual.olsP()),
                number(AssetSetting.BOUNDS_SIGNIFICANCE).orElse(usual.boundsSignificance()),
                choice(AssetSetting.SCHEME, PaperTuning.Scheme.values()).orElse(usual.scheme()),
                integer(AssetSetting.POINTS).orElse(usual.points()),
                integer(AssetSetting.SOLVES_PER_ROUND).orElse(usual.solvesPerRound()),
                integer(AssetSetting.SOLVES_TO_CONVERGE).orElse(usual.solvesToConverge()));
    }

    private Alerting alerting() {
        return new Alerting(
                number(AssetSetting.MIN_CHANGE).orElse(Alerting.DEFAULT.minChange()),
                number(AssetSetting.FALSE_ALERTS).orElse(Alerting.DEFAULT.falseAlerts()),
                values.one(AssetSetting.BASELINE, file -> ModelFile.read(Path.of(file)))
                        .orElse(null),
                values.byName(AssetSetting.SENSOR_RANGE, SettingSyntax::range),
                number(AssetSetting.SILENCE).orElse(null));
    }

    private Optional<Double> number(AssetSetting setting) {
        return values.one(setting, SettingSyntax::number);
    }

    private Optional<Integer> integer(AssetSetting setting) {
        return values.one(setting, SettingSyntax::integer);
    }

    private <E extends Enum<E>> Optional<E> choice(AssetSetting setting, E[] choices) {
        return values.one(setting, text -> SettingSyntax.choice(text, choices));
    }
}
