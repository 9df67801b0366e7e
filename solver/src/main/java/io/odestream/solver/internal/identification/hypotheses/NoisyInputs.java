package io.odestream.solver.internal.identification.hypotheses;

import io.odestream.solver.internal.identification.laws.Criterion;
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
    public Optional<Explanation> explain(Investigation investigation) {
        Inquiry inquiry = investigation.inquiry;
        Map<String, Denoising.Recipe> recipes = new TreeMap<>();
        for (String input : inquiry.variables().inputs()) {
            Series readings = inquiry.signal(input).readings();
            if (Denoising.noise(readings) > 0) {
                recipes.put(input, Denoising.Recipe.of(readings));
            }
        }
        return recipes.isEmpty() || Criterion.of(inquiry).feedback()
                ? Optional.empty()
                : new InputResponses()
                        .explain(new Investigation(
                                DenoisedLaw.denoised(inquiry, recipes),
                                investigation.means.share(Hypotheses.LATER_SHARE)))
                        .filter(found -> new InputResponses()
                                .explain(investigation)
                                .filter(raw ->
                                        found.merit().deviance() < raw.merit().deviance())
                                .isPresent())
                        .map(found -> new Explanation(found.laws().stream()
                                .map(law -> DenoisedLaw.around(law, recipes))
                                .toList()));
    }
}
