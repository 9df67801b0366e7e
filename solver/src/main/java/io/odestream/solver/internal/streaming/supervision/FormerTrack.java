package io.odestream.solver.internal.streaming.supervision;

import io.odestream.solver.internal.identification.discovery.Roster;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.storage.codec.TermTable;
import io.odestream.solver.internal.storage.stored.StoredIdentifier.StoredFormerEquations;
import io.odestream.solver.internal.streaming.intake.Intake;
import io.odestream.solver.internal.streaming.online.FormerEquations;
import io.odestream.solver.internal.streaming.online.Lifecycle;
import io.odestream.solver.settings.Settings;
import java.util.function.Function;

/** Former equations with their own choice of signals, since that is made anew while a plant is learnt again. */
record FormerTrack(Roster roster, FormerEquations equations) {
    static FormerTrack of(StoredFormerEquations stored, Settings settings, Function<Plant, Lifecycle> lifecycles) {
        Roster roster = new Roster(stored.states(), stored.inputs(), stored.leftOut());
        Plant plant = roster.plant(settings);
        return new FormerTrack(
                roster,
                new FormerEquations(lifecycles.apply(plant))
                        .resume(stored.stages(), stored.checkAt(), TermTable.of(stored.candidates(), plant.library())));
    }

    StoredFormerEquations stored() {
        return new StoredFormerEquations(
                roster.states(),
                roster.inputs(),
                roster.leftOut(),
                TermTable.names(equations.plant().library()),
                equations.stored(),
                equations.checkAt());
    }

    boolean hasSignalsOf(Roster other) {
        return roster.states().equals(other.states()) && roster.inputs().equals(other.inputs());
    }

    Run held(Intake intake) {
        return intake.run(equations.plant().variables());
    }
}
