package io.odestream.app.internal.console;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a name that was mistyped. */
public final class Spelling {
    /** A longer list of names would bury the message. */
    private static final int MOST_LISTED = 40;

    private Spelling() {}

    /** Offers the nearest of the right names, and lists them too if none is near. */
    public static String suggest(String wrong, Collection<String> names) {
        ToDoubleFunction<String> distance = name -> LevenshteinDistance.getDefaultInstance()
                .apply(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
        Optional<String> nearest = names.stream().min(Comparator.comparingDouble(distance));
        if (nearest.isEmpty()) {
            return "there are none";
        }
        if (distance.applyAsDouble(nearest.get()) <= wrong.length() / 2.0) {
            return "did you mean \"" + nearest.get() + "\"?";
        }
        return "choose from " + list(names);
    }

    /** Names between commas, cut short if there are very many. */
    public static String list(Collection<String> names) {
        String listed = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return names.size() > MOST_LISTED ? listed + " and " + (names.size() - MOST_LISTED) + " more" : listed;
    }
}
