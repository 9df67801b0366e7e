package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.results.baselines.Recovery;
import io.odestream.solver.model.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a step of the equations brought.
 *
 * @param recovery a return to former equations, which takes the place of the step's alerts
 */
record EquationNews(List<Event> events, @Nullable Recovery recovery) {
    static final EquationNews NONE = new EquationNews(List.of(), null);
}
