package io.odestream.solver.internal.identification.discovery;

import static io.odestream.solver.internal.identification.discovery.DiscoveryThresholds.FINER_MESH_GAIN;

import io.odestream.solver.internal.estimation.horizon.SweepCost;
import java.util.Optional;

/** Finds the likeliest terms for some readings, with the mesh that those need and without their outliers. */
final class TermSearch {

    /** A mesh that is still too coarse after so many halvings is not what the model lacks. */
    private static final int MOST_HALVINGS = 4;

    /** Outliers and upsets pull the fit toward them and so hide smaller ones, which this many passes uncover. */
    static final int PASSES = 3;

    /** Elements longer than this share of the spacing may be halved, which parts the last that hold two readings. */
    private static final double FINEST = 0.75;

    /** A fit on a finer mesh takes at least so many sweeps. */
    private static final int SWEEPS = 4;

    private final Dataset data;
    private final int[] usable;
    private final Means means;
    private final LikelihoodSearch likelihood;

    private TermSearch(Dataset data, int[] usable, Means means) {
        this.data = data;
        this.usable = usable;
        this.means = means;
        likelihood = new LikelihoodSearch(data, usable, means);
    }

    /** The likeliest model of the usable terms; none if nothing in the readings can be fitted. */
    static Optional<CandidateModel> of(Dataset data, int[] usable, Means means) {
        TermSearch search = new TermSearch(data, usable, means);
        return Optional.of(data.mesh(data.firstElementLength()))
                .filter(guess -> guess.length() >= 2)
                .map(search.likelihood::anneal)
                .filter(fit -> !fit.failed())
                .map(fit -> search.polished(new CandidateModel(data, usable, data.firstElementLength(), fit)));
    }

    private CandidateModel polished(CandidateModel first) {
        CandidateModel clean = withoutOutliers(onFinerMesh(first));
        return clean.with(likelihood.improve(clean.fit())).cutShortIf(!means.remain());
    }

    /** Halves the elements while that explains the data better, as it does where they are too long for the plant. */
    private CandidateModel onFinerMesh(CandidateModel coarse) {
        if (!mayHalve(coarse)) {
            return coarse;
        } else if (means.budget().left()
                < SWEEPS
                        * SweepCost.of(data.plant().variables(), coarse.solved().guess(), usable.length)) {
            return coarse.cutShortIf(true);
        }
        CandidateModel finer = coarse.refitted(data, coarse.elementLength() / 2, likelihood);
        return finer.fit().deviance() < coarse.fit().deviance() - FINER_MESH_GAIN ? onFinerMesh(finer) : coarse;
    }

    private boolean mayHalve(CandidateModel model) {
        return data.plant().settings().tuning().elements() == null
                && model.elementLength() * (1 << MOST_HALVINGS) > data.firstElementLength()
                && model.elementLength() > FINEST * data.survey().spacing()
                && 2 * model.solved().guess().length() <= Dataset.MOST_ELEMENTS;
    }

    private CandidateModel withoutOutliers(CandidateModel all) {
        CandidateModel clean = all;
        for (int pass = 0; pass < PASSES && means.remain(); pass++) {
            Dataset fewer = clean.data().withoutOutliers(clean.solved());
            CandidateModel refitted = fewer.samples() < clean.data().samples()
                    ? clean.refitted(fewer, clean.elementLength(), likelihood)
                    : null;
            if (refitted == null || refitted.fit().failed()) {
                break;
            }
            clean = refitted;
        }
        return clean;
    }
}
