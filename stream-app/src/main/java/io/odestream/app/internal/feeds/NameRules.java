package io.odestream.app.internal.feeds;

import io.odestream.app.internal.fleet.DropReason;
import io.odestream.solver.data.BadInputException;

/** What may name an asset or a signal. */
public final class NameRules {
    /** Longer than the tag paths of plant historians. */
    private static final int MAX_LENGTH = 255;

    /** As much of a value as a message quotes. */
    private static final int QUOTED = 60;

    /** What a decoder puts in place of bytes that are not UTF-8. */
    private static final int REPLACEMENT = 0xFFFD;

    private NameRules() {}

    /**
     * Checks the name of an asset before it is sent.
     *
     * @throws BadInputException if the service would refuse it
     */
    public static String requireAsset(String name) {
        try {
            return checked("an asset", name);
        } catch (Unusable e) {
            throw new BadInputException(e.why(), e);
        }
    }

    static String checked(String of, String name) {
        if (name.length() > MAX_LENGTH) {
            throw new Unusable(
                    DropReason.OVER_LIMIT,
                    "the name of %s has %d characters and the limit is %d".formatted(of, name.length(), MAX_LENGTH));
        }
        boolean plain = !name.isBlank();
        for (int i = 0; plain && i < name.length(); i += Character.charCount(name.codePointAt(i))) {
            int c = name.codePointAt(i);
            plain = !Character.isISOControl(c) && c != REPLACEMENT && Character.getType(c) != Character.SURROGATE;
        }
        if (!plain) {
            throw new Unusable(
                    DropReason.MALFORMED,
                    "the name of " + of + " must be UTF-8 text without control characters, and not blank");
        }
        return name;
    }

    static String shortened(String text) {
        return text.length() > QUOTED ? text.substring(0, QUOTED) + "..." : text;
    }

    /** Keeps the end too, which is where a worded status has its name and number. */
    static String shortenedInside(String text) {
        return text.length() > QUOTED + QUOTED / 2
                ? text.substring(0, QUOTED / 2) + "..." + text.substring(text.length() - QUOTED)
                : text;
    }
}
