package io.odestream.solver.internal.streaming.relations;

import io.odestream.solver.internal.algebra.terms.TermParser;
import io.odestream.solver.internal.results.reporting.AlertWording;
import java.util.List;
import java.util.stream.Stream;

/**
 * A signal as it was some rows ago, through the filter {@code z += (x − z) / memory}.
 *
 * @param memory in rows; 1 for no filter
 */
record Tap(int signal, int delay, int memory) {
    /** The longest dead time that a relation can hold, in rows. */
    static final int LONGEST_DELAY = 64;

    static final int LONGEST_MEMORY = 64;

    boolean isNow() {
        return delay == 0;
    }

    /** The taps that are a little earlier, later, quicker or slower. */
    List<Tap> neighbours() {
        if (isNow()) {
            return List.of();
        }
        int far = Math.max(2, delay / 4);
        return Stream.of(
                        new Tap(signal, delay - 1, memory),
                        new Tap(signal, delay + 1, memory),
                        new Tap(signal, delay - far, memory),
                        new Tap(signal, delay + far, memory),
                        new Tap(signal, delay, memory / 2),
                        new Tap(signal, delay, memory * 2),
                        new Tap(signal, delay + memory / 4, memory / 2),
                        new Tap(signal, delay + memory / 2, memory / 2))
                .filter(tap -> tap.delay >= 1 && tap.delay <= LONGEST_DELAY)
                .filter(tap -> tap.memory >= 1 && tap.memory <= LONGEST_MEMORY)
                .toList();
    }

    /** The tap as users read it, with times in their unit. */
    String spelling(String name, double tick) {
        String late = isNow()
                ? TermParser.spell(name)
                : "delay(%s, %s)".formatted(TermParser.spell(name), AlertWording.number(delay * tick));
        return memory == 1
                ? late
                : "lag(%s, %s)".formatted(late, AlertWording.number(-tick / Math.log1p(-1.0 / memory)));
    }

    /** A record's own hash would give many taps of neighbouring signals the same. */
    @Override
    public int hashCode() {
        return (signal * (LONGEST_DELAY + 1) + delay) * (LONGEST_MEMORY + 1) + memory;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Tap it && signal == it.signal && delay == it.delay && memory == it.memory;
    }
}
