package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.internal.streaming.monitoring.Agreement;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Equations that have converged, of either kind, to put questions to. */
sealed interface TrustedEquations permits TrustedTextbook, TrustedLaws {

    /** Those that a stage tracks, or tracked until a mismatch; none while it is learning. */
    static Optional<TrustedEquations> of(Plant plant, Stage stage) {
        return stage instanceof LawStage laws
                ? Optional.of(new TrustedLaws(plant, laws.monitor(), laws.model()))
                : Optional.ofNullable(stage.trusted()).map(tracking -> new TrustedTextbook(plant, tracking));
    }

    Follower.Trust trust();

    /** As last published. */
    Model model();

    /** Those of the baseline. */
    List<Equation> equations();

    /** The tracking of the baseline alone, without what has been tracked since it was set. */
    Stage atBaseline();

    /** Tries them on the readings from a time on. */
    Agreement agreement(Run held, double from);

    /** See {@link StageView#expected}. */
    Map<String, Series> expected(Run readings, double interval, double onset);

    static Map<String, Series> byName(List<String> states, List<Series> values) {
        return IntStream.range(0, states.size()).boxed().collect(Collectors.toMap(states::get, values::get));
    }
}
