package io.odestream.solver.internal.storage.codec;

import io.odestream.solver.data.InputShape;
import io.odestream.solver.internal.storage.stored.StoredModel;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredConstant;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredEquation;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredError;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredName;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredNote;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredStability;
import io.odestream.solver.internal.storage.stored.StoredModel.StoredTerm;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Fit;
import io.odestream.solver.model.Model;
import io.odestream.solver.model.Note;
import io.odestream.solver.model.Status;
import io.odestream.solver.model.Term;
import io.odestream.solver.model.TermRef;
import java.util.List;
import java.util.function.Function;

/** Stores models and their parts. */
public final class ModelCodec {
    private ModelCodec() {}

    public static StoredModel store(Model model) {
        return new StoredModel(
                model.status().name(),
                map(
                        model.equations(),
                        equation -> new StoredEquation(
                                equation.state(), equation.order(), map(equation.terms(), ModelCodec::store))),
                model.inputs(),
                model.inputShape().name(),
                model.covariance(),
                model.state(),
                map(
                        model.fit(),
                        fit -> new StoredError(fit.state(), fit.rmse(), fit.r2(), fit.noise(), fit.freeRunRmse())),
                map(model.notes(), ModelCodec::store));
    }

    public static StoredTerm store(Term term) {
        Term.Stability view = term.stability();
        return new StoredTerm(
                term.term(),
                term.coefficient(),
                term.stdError(),
                view == null ? null : new StoredStability(view.latest(), view.variation(), view.steady()),
                term.form(),
                map(term.constants(), it -> new StoredConstant(it.value(), it.stdError(), it.covariance())));
    }

    public static StoredNote store(Note note) {
        return new StoredNote(note.kind().name(), note.text());
    }

    public static StoredName store(TermRef name) {
        return new StoredName(name.state(), name.term());
    }

    public static Model load(StoredModel model) {
        return new Model(
                Status.valueOf(model.status()),
                map(
                        model.equations(),
                        equation -> new Equation(
                                equation.state(), equation.order(), map(equation.terms(), ModelCodec::load))),
                model.inputs(),
                InputShape.valueOf(model.inputShape()),
                model.covariance(),
                model.state(),
                map(model.fit(), fit -> new Fit(fit.state(), fit.rmse(), fit.r2(), fit.noise(), fit.freeRunRmse())),
                map(model.notes(), ModelCodec::load));
    }

    public static Term load(StoredTerm term) {
        StoredStability view = term.stability();
        return new Term(
                term.term(),
                term.coefficient(),
                term.stdError(),
                view == null ? null : new Term.Stability(view.latest(), view.variation(), view.steady()),
                term.form(),
                map(term.constants(), it -> new Term.Constant(it.value(), it.stdError(), it.covariance())));
    }

    public static Note load(StoredNote note) {
        return new Note(Note.Kind.valueOf(note.kind()), note.text());
    }

    public static TermRef load(StoredName name) {
        return new TermRef(name.state(), name.term());
    }

    /** Each item of a list, converted. */
    public static <A, B> List<B> map(List<A> items, Function<A, B> conversion) {
        return items.stream().map(conversion).toList();
    }
}
