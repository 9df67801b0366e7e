package io.odestream.solver.internal.streaming.online;

import io.odestream.solver.internal.identification.discovery.Dataset;
import io.odestream.solver.internal.identification.laws.Inquiry;
import io.odestream.solver.internal.identification.laws.Law;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.internal.preparation.signals.Run;
import io.odestream.solver.internal.preparation.signals.Series;
import io.odestream.solver.internal.streaming.intake.Follower;
import io.odestream.solver.internal.streaming.monitoring.Agreement;
import io.odestream.solver.model.Equation;
import io.odestream.solver.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Answers for equations beyond the textbook form. */
record TrustedLaws(Plant plant, LawMonitor monitor, Model model) implements TrustedEquations {

    @Override
    public Follower.Trust trust() {
        return new Follower.Trust(
                monitor.undisturbed(),
                monitor.horizon(),
                Math.min(monitor.survey().period(), monitor.horizon()));
    }

    @Override
    public List<Equation> equations() {
        return monitor.baseline().equations();
    }

    @Override
    public Stage atBaseline() {
        LawMonitor original = monitor.atBaseline();
        return LawTracking.begin(original, original.model(plant.variables(), model), 0);
    }

    @Override
    public Agreement agreement(Run held, double from) {
        return monitor.agreement(monitor.sound(plant, held, from));
    }

    @Override
    public Map<String, Series> expected(Run readings, double interval, double onset) {
        Inquiry inquiry = Inquiry.of(
                new Dataset(plant, readings, monitor.survey().noFinerThan(interval)), Double.NEGATIVE_INFINITY);
        Map<String, Series> expected = new HashMap<>();
        for (WatchedLaw watched : monitor.laws()) {
            Law law = watched.belief().law();
            expected.putAll(TrustedEquations.byName(law.states(), law.expected(inquiry, onset)));
        }
        return expected;
    }
}
