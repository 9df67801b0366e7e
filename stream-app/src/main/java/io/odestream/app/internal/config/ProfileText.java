package io.odestream.app.internal.config;

import java.util.List;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;

/** Writes an asset's signals as a configuration file that gives the very same names when it is read. */
public final class ProfileText {
    /** A longer list has each name on a line of its own. */
    private static final int WIDTH = 100;

    private ProfileText() {}

    /** A file with one profile. With no states it names none, which stands for every signal that is not an input. */
    public static String of(String asset, List<String> states, List<String> inputs) {
        // A pattern has no way to quote its stars, and "?" matches the fewest other assets.
        return "assets:\n  - match: " + quoted(asset.replace('*', '?')) + "\n"
                + (states.isEmpty()
                        ? "    # states: every signal that is not an input\n"
                        : list(AssetSetting.STATES, states))
                + list(AssetSetting.INPUTS, inputs);
    }

    private static String list(AssetSetting setting, List<String> names) {
        List<String> items = names.stream()
                .map(SettingSyntax::spell)
                .map(ProfileText::quoted)
                .toList();
        String key = "    " + setting.key() + ":";
        String line = key + " [" + String.join(", ", items) + "]";
        return (line.length() <= WIDTH ? line : key + "\n      - " + String.join("\n      - ", items)) + "\n";
    }

    private static String quoted(String text) {
        DumpSettings style = DumpSettings.builder()
                .setDefaultScalarStyle(ScalarStyle.DOUBLE_QUOTED)
                .setSplitLines(false)
                .build();
        return new Dump(style).dumpToString(Environment.escape(text)).strip();
    }
}
