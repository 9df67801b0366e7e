package io.odestream.solver;

import io.odestream.solver.data.BadInputException;
import io.odestream.solver.data.Recording;
import io.odestream.solver.internal.algebra.pacing.Pause;
import io.odestream.solver.internal.algebra.terms.Variables;
import io.odestream.solver.internal.identification.discovery.Budget;
import io.odestream.solver.internal.identification.discovery.Means;
import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.identification.discovery.Search;
import io.odestream.solver.internal.identification.discovery.Work;
import io.odestream.solver.internal.identification.hypotheses.BatchDiscovery;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.streaming.paper.PaperDiscovery;
import io.odestream.solver.internal.streaming.relations.RecordedRelations;
import io.odestream.solver.model.Findings;
import io.odestream.solver.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Finds the equations behind whole recordings. */
public final class Discovery {
    private Discovery() {}

    /**
     * The best model for separate runs of one plant.
     *
     * @throws BadInputException if the settings do not fit the data
     */
    public static Findings discover(Settings settings, List<Recording> runs) {
        return discover(settings, runs, share -> {});
    }

    /**
     * The same, for a caller that shows progress. That is told again and again, in the caller's thread, what share of its limit
     * of work the search has used, from 0 to 1. Most searches end well before it.
     */
    public static Findings discover(Settings settings, List<Recording> runs, DoubleConsumer progress) {
        Budget budget = Budget.of(Budget.RECORDING);
        return Pause.during(() -> progress.accept(budget.shareSpent()), () -> search(settings, runs, budget));
    }

    private static Findings search(Settings settings, List<Recording> runs, Budget budget) {
        if (runs.isEmpty()) {
            throw new BadInputException("there is no recording to discover equations in");
        }
        Recording first = runs.get(0);
        if (settings.method() == Settings.Method.PAPER) {
            Plant plant = Plant.of(settings, first.signals());
            return PaperDiscovery.discover(
                    plant,
                    runs.stream()
                            .map(run -> Run.of(run, plant.variables(), settings.inputShape()))
                            .toList(),
                    Solvers.of(plant));
        }
        Variables.requireNamed(settings, first.signals());

        Function<String, List<Series>> read = signal -> runs.stream()
                .map(run -> Series.of(run.times(), run.column(signal)))
                .toList();
        Map<String, List<Series>> readings = new LinkedHashMap<>();
        (settings.states().isEmpty() ? first.signals() : settings.states())
                .forEach(signal -> readings.put(signal, read.apply(signal)));
        Roster roster = Roster.of(settings, readings, () -> RecordedRelations.of(settings, first));
        return BatchDiscovery.discover(
                settings,
                roster.withoutSetPoints(settings, read, roster),
                runs,
                new Means(Solvers::of, new Work(), Search.Goal.BEST, budget));
    }
}
