package io.odestream.solver.internal.results.simulation;

import io.odestream.solver.internal.results.realisation.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The run with the model's own coefficients. */
public final class FreeRun {
    private final Scenario scenario;
    private final double[] start;
    private final Ensemble run;
    private final double[][] values;
    private final double[][] signals;

    public FreeRun(Scenario scenario, double[] start) {
        this(scenario, start, StepAllowance.FULL);
    }

    FreeRun(Scenario scenario, double[] start, StepAllowance allowance) {
        this.scenario = scenario;
        this.start = start;
        int rows = scenario.drive().rows();
        values = new double[scenario.size()][];
        Arrays.setAll(values, i -> Ensemble.filled(rows, Double.NaN));
        signals = new double[scenario.system().outputs().size()][];
        Arrays.setAll(signals, s -> Ensemble.filled(rows, Double.NaN));
        run = new Ensemble(scenario, new double[][] {scenario.coefficients()}, new double[][] {start}, allowance);
        for (int row = scenario.firstRow(); row < rows && run.isAlive(0); row++) {
            run.advanceTo(row);
            for (int i = 0; i < values.length; i++) {
                values[i][row] = run.value(i, 0);
            }
            double[] now = run.signals();
            for (int s = 0; s < now.length; s++) {
                signals[s][row] = now[s];
            }
        }
    }

    /** A state of the system by row; NaN where the run has not begun or has blown up. */
    double[] values(int variable) {
        return values[variable];
    }

    /** The same for the signal of an equation. */
    public double[] signal(int equation) {
        return signals[equation];
    }

    /** A sentence for each equation of order 0 that could not be evaluated everywhere, in a run that reached the end. */
    public List<String> gaps() {
        List<String> notes = new ArrayList<>();
        for (int s = 0; s < signals.length; s++) {
            long rows = Arrays.stream(signals[s])
                    .skip(scenario.firstRow())
                    .filter(Double::isNaN)
                    .count();
            if (rows > 0) {
                notes.add("The equation of %s has no finite value in %d rows, which are left out of its scores."
                        .formatted(scenario.system().variables().states().get(s), rows));
            }
        }
        return notes;
    }

    public @Nullable Double blowUpTime() {
        return run.isAlive(0) ? null : run.blowUpTime(0);
    }

    /** The band of runs from the same start with other coefficients. There is none about a run that blew up. */
    public Band band(Parameters parameters, double[][] draws) {
        if (draws.length == 0 || !run.isAlive(0)) {
            return new Band(new double[signals.length][0], new double[signals.length][0], 0);
        }
        Tangents tangents = Tangents.of(parameters, scenario, start);
        StepAllowance allowance =
                tangents.scenario().drive().knots().exact() ? run.allowanceForDraws() : StepAllowance.ROUGH;
        return Band.of(tangents.scenario(), tangents.start(), draws, allowance, signals);
    }
}
