package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.preparation.signals.InputCurve;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.preparation.waveforms.Denoising;
import io.odestream.solver.internal.results.reporting.AlertWording;
import io.odestream.solver.internal.results.reporting.ModelAssembly;
import io.odestream.solver.internal.storage.stored.StoredLaw;
import io.odestream.solver.internal.storage.stored.StoredLaw.StoredRecipe;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A law that is driven by some inputs with their sensors' noise taken out, as the plant itself never felt that noise. */
public record DenoisedLaw(Law inner, Map<String, Denoising.Recipe> recipes) implements Law {

    /** The readings with those inputs denoised. */
    public static Inquiry denoised(Inquiry inquiry, Map<String, Denoising.Recipe> recipes) {
        Dataset data = inquiry.data();
        List<InputCurve> inputs = inquiry.variables().inputs().stream()
                .map(name -> {
                    Denoising.Recipe recipe = recipes.get(name);
                    return recipe == null ? inquiry.signal(name) : recipe.apply(inquiry.signal(name));
                })
                .toList();
        return new Inquiry(
                new Dataset(data.plant(), new Run(data.run().states(), inputs), data.survey()),
                inquiry.clock(),
                inquiry.from());
    }

    /** A fit to denoised readings, as one of the raw ones. */
    public static FittedLaw around(FittedLaw fitted, Map<String, Denoising.Recipe> recipes) {
        Note note = new Note(
                Note.Kind.LEFT_OUT,
                "The state does not answer to the jitter of %s, so that is taken for sensor noise and left out."
                        .formatted(AlertWording.list(List.copyOf(recipes.keySet()), 8)));
        return new FittedLaw(
                new DenoisedLaw(fitted.law(), recipes),
                fitted.covariance(),
                ModelAssembly.noting(fitted.model(), List.of(note)),
                fitted.merit());
    }

    @Override
    public List<String> states() {
        return inner.states();
    }

    @Override
    public Model model(double[][] covariance) {
        return inner.model(covariance);
    }

    @Override
    public @Nullable Trial trial(Inquiry inquiry) {
        return inner.trial(denoised(inquiry, recipes));
    }

    @Override
    public List<Series> expected(Inquiry inquiry, double onset) {
        return inner.expected(denoised(inquiry, recipes), onset);
    }

    @Override
    public Law moved(double[] step) {
        return new DenoisedLaw(inner.moved(step), recipes);
    }

    @Override
    public Law rounded(double[][] information) {
        return new DenoisedLaw(inner.rounded(information), recipes);
    }

    @Override
    public double[] sizes() {
        return inner.sizes();
    }

    @Override
    public @Nullable FittedLaw refit(Inquiry inquiry, Means means) {
        FittedLaw fitted = inner.refit(denoised(inquiry, recipes), means);
        return fitted == null ? null : around(fitted, recipes);
    }

    @Override
    public double lead() {
        return inner.lead();
    }

    @Override
    public double responseTime() {
        return inner.responseTime();
    }

    @Override
    public StoredLaw stored() {
        StoredLaw stored = inner.stored();
        return new StoredLaw(
                stored.response(),
                stored.collocated(),
                recipes.entrySet().stream()
                        .map(it -> new StoredRecipe(
                                it.getKey(),
                                it.getValue().noise(),
                                it.getValue().neighbours()))
                        .toList());
    }
}
