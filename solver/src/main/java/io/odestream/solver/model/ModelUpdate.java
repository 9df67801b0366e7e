package io.odestream.solver.model;

/**
 * The current model. In the phases {@code SUSPECT} and {@code RELEARNING} it is the last good one.
 *
 * @param horizon the length of time that one solve covers; 0 until it is known
 * @param coverage which signals are watched
 */
public record ModelUpdate(double time, Phase phase, double horizon, Model model, Coverage coverage) implements Event {
    /** An update that says nothing of what is watched. */
    public ModelUpdate(double time, Phase phase, double horizon, Model model) {
        this(time, phase, horizon, model, Coverage.NONE);
    }
}
