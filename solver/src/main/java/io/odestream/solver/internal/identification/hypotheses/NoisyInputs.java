package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.laws.DenoisedLaw;
import io.odestream.solver.internal.identification.laws.Explanation;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.waveforms.Denoising;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Each state is a response to the inputs without their jitter. Noise in an input's sensor pulls gains toward zero, and draws
 * in a lag to filter it. Jitter that is real, as a controller's, moves the state, and then this explains less.
 */
final class NoisyInputs implements Hypothesis {

    @Override
    public Optional<Explanation> explain(Investigation investigation, Optional<Explanation> best, Means means) {
        Inquiry inquiry = investigation.inquiry;
        Map<String, Denoising.Recipe> recipes = new TreeMap<>();
        for (String input : inquiry.variables().inputs()) {
            Series readings = inquiry.signal(input).readings();
            if (Denoising.noise(readings) > 0) {
                recipes.put(input, Denoising.Recipe.of(readings));
            }
        }
        return investigation
                .responses()
                .filter(raw -> !recipes.isEmpty() && !inquiry.criterion().feedback())
                .flatMap(raw -> Optional.of(DenoisedLaw.denoised(inquiry, recipes))
                        .filter(denoised -> misfit(raw, denoised) < misfit(raw, inquiry))
                        .flatMap(denoised -> Hypotheses.responses(denoised, means))
                        .filter(found -> found.merit().deviance() < raw.merit().deviance()))
                .map(found -> new Explanation(found.laws().stream()
                        .map(law -> DenoisedLaw.around(law, recipes))
                        .toList()));
    }

    /** What the same responses would leave of some readings, after a step in all their parameters. */
    private static double misfit(Explanation responses, Inquiry inquiry) {
        return responses.laws().stream()
                .map(it -> it.law().trial(inquiry))
                .mapToDouble(trial -> trial == null
                        ? Double.POSITIVE_INFINITY
                        : trial.evidence().leastChiSquare() - trial.freedom())
                .sum();
    }
}
