package io.odestream.solver.internal.identification.criterion;

import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.FAR_BETTER;
import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.MOST_ERRORS;
import static io.odestream.solver.internal.identification.criterion.CriterionThresholds.WORTH_A_POWER;

import io.odestream.solver.internal.estimation.selection.Prices;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Compares equations of any kind for the same states: by their misfit, plus a price for each parameter. The misfit is the
 * deviance where that can be believed, and otherwise the error of held-out prediction. Of two that leave nothing but
 * noise, the smaller is better.
 *
 * @param readings of one state
 * @param signals that a term could be made of
 * @param feedback whether an input answers to the states' noise, so that a free run would favour the controller's law
 */
public record Criterion(double readings, int signals, boolean feedback) {

    /** A disturbance has a size and a time scale. */
    private static final int PARAMETERS_OF_A_DISTURBANCE = 2;

    /** How many independent errors so many readings of an approximation amount to. */
    public static double independentErrors(double readings) {
        return Math.min(MOST_ERRORS, readings / 2);
    }

    /** What a power or a product costs beyond its price, in an approximation to so many readings. */
    public static double surchargeOnAPower(double readings) {
        return independentErrors(readings) * Math.log(WORTH_A_POWER);
    }

    /** The best of some things; of two that are as good, the earlier. */
    public <T> Optional<T> best(Stream<T> rivals, Function<T, Merit> merit) {
        return rivals.reduce((one, other) -> prefers(merit.apply(other), merit.apply(one)) ? other : one);
    }

    public boolean prefers(Merit challenger, Merit incumbent) {
        if (challenger.explainsAll() && incumbent.explainsAll() && challenger.parameters() != incumbent.parameters()) {
            return challenger.parameters() < incumbent.parameters();
        }
        boolean likelier = byLikelihood(challenger) < byLikelihood(incumbent);
        // Innovations can pass for white and yet hold what another model finds in them, so only the likelier is
        // believed.
        boolean believed = (likelier ? challenger : incumbent).exact() && !challenger.thinned() && !incumbent.thinned();
        return (feedback || believed) ? likelier : byPrediction(challenger) < byPrediction(incumbent);
    }

    /**
     * Whether a kind of model is worth more work, given its likeliest member. No other member is likelier, and one that predicts
     * far worse than the incumbent is seldom mended by a choice among its terms.
     */
    public boolean isPromising(Merit likeliest, Merit incumbent) {
        boolean byLikelihoodAlone = feedback || (incumbent.exact() && !incumbent.thinned());
        return byLikelihood(likeliest) < byLikelihood(incumbent)
                || (!byLikelihoodAlone && !predictsFarWorse(likeliest, incumbent));
    }

    /** On average over the equations of the one that leave more than noise. */
    public static boolean predictsFarWorse(Merit one, Merit other) {
        return one.disturbed() > 0 && one.logError() - other.logError() >= one.disturbed() * Math.log(FAR_BETTER);
    }

    private double byLikelihood(Merit merit) {
        return merit.deviance()
                + price(readings) * (merit.parameters() + PARAMETERS_OF_A_DISTURBANCE * merit.disturbed());
    }

    private double byPrediction(Merit merit) {
        double errors = independentErrors(readings);

        return errors * (merit.logError() + merit.powers() * Math.log(WORTH_A_POWER))
                + price(errors) * (merit.parameters() + merit.disturbed());
    }

    private double price(double count) {
        return price(count, signals);
    }

    /** Of one parameter, among so many independent errors of a plant with so many signals: that of a linear term. */
    public static double price(double count, int signals) {
        return Prices.of(count, signals + 1, 1);
    }
}
