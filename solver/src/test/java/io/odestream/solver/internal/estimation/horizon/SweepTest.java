package io.odestream.solver.internal.estimation.horizon;

import static io.odestream.solver.fixtures.Plants.equation;
import static io.odestream.solver.fixtures.Plants.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.odestream.solver.data.Recording;
import io.odestream.solver.fixtures.Experiment;
import io.odestream.solver.fixtures.Horizons;
import io.odestream.solver.fixtures.Plants;
import io.odestream.solver.internal.algebra.collocation.CollocationScheme;
import io.odestream.solver.internal.algebra.evidence.Constraints;
import io.odestream.solver.internal.algebra.evidence.Estimate;
import io.odestream.solver.internal.algebra.evidence.Evidence;
import io.odestream.solver.internal.algebra.terms.Library;
import io.odestream.solver.internal.preparation.knowledge.Plant;
import io.odestream.solver.model.Model;
import io.odestream.solver.settings.Range;
import io.odestream.solver.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

/** A ramp that jumps at random between elements, whose likelihood can be written down as one dense normal distribution. */
class SweepTest {
    private static final int ELEMENTS = 6;
    private static final int PER_ELEMENT = 8;
    private static final int SAMPLES = ELEMENTS * PER_ELEMENT;
    private static final Model RAMP = model(equation("x'", "2 1"));
    private static final Recording DATA =
            Experiment.on(RAMP, Map.of("x", 1.0)).noise(0.3, 1).record(SAMPLES + 1, 0.125);

    @Test
    void theEvidenceIsThatOfGeneralisedLeastSquares() {
        HorizonProblem problem = problem(0.3, 0.05);
        RealMatrix design = MatrixUtils.createRealMatrix(SAMPLES, 2).scalarAdd(1);
        design.setColumn(1, Arrays.copyOf(DATA.times(), SAMPLES));
        RealVector readings = MatrixUtils.createRealVector(Arrays.copyOf(DATA.column("x"), SAMPLES));
        RealMatrix weight = MatrixUtils.inverse(covariance(problem));
        RealMatrix variance =
                MatrixUtils.inverse(design.transposeMultiply(weight).multiply(design));
        RealVector line = variance.operate(design.transposeMultiply(weight).operate(readings));
        RealVector errors = readings.subtract(design.operate(line));

        Estimate fit = new Sweep(problem).evidence().fit();

        assertThat(fit.coefficients()[0]).isCloseTo(line.getEntry(1), within(1e-7));
        assertThat(fit.variance(0)).isCloseTo(variance.getEntry(1, 1), withinPercentage(1e-4));
        assertThat(fit.chiSquare()).isCloseTo(errors.dotProduct(weight.operate(errors)), within(1e-6));
    }

    @Test
    void theLogDeterminantIsThatOfTheReadingsCovarianceUpToAConstant() {
        assertThat(logDeterminantError(problem(0.3, 0.05)))
                .isCloseTo(logDeterminantError(problem(1.1, 1e-7)), within(1e-5));
    }

    @Test
    void theEvidenceOfSuccessiveElementsAddsUp() {
        Sweep inParts = new Sweep(problem(0.3, 0.05));
        Evidence sum = inParts.evidenceUntil(2).plus(inParts.evidence());

        assertThat(sum.chiSquare(new double[] {3}))
                .isCloseTo(new Sweep(problem(0.3, 0.05)).evidence().chiSquare(new double[] {3}), within(1e-8));
    }

    /** So many terms have factored columns, whose products are taken while the rows are short. */
    @Test
    void theEvidenceOnSomeTermsDoesNotDependOnWhichOthersAreSwept() {
        Recording data = Experiment.on(Plants.LORENZ, Map.of("x", 1.0, "y", 2.0, "z", 20.0))
                .noise(0.1, 1)
                .record(401, 0.005);
        HorizonProblem own = Horizons.of(Plants.LORENZ, data, CollocationScheme.STANDARD, 40, 0.1, 1e-3);
        Library wide = Plant.of(Settings.builder().terms(List.of("poly:5")).build(), data.signals())
                .library();
        double[] truth = wide.coefficients(Plants.LORENZ);
        HorizonProblem problem =
                HorizonProblem.of(wide, wide.support(truth), Constraints.NONE, own.noise(), own.guess(), truth);

        Evidence few = new Sweep(problem).evidence();
        Evidence many = new Sweep(problem, IntStream.range(0, wide.size()).toArray())
                .evidence()
                .on(problem.terms());

        assertThat(many.misfit()).isCloseTo(few.misfit(), withinPercentage(1e-9));
        for (int i = 0; i < few.terms().length; i++) {
            double scale = Math.sqrt(few.information()[i][i]);
            assertThat(many.gradient()[i]).isCloseTo(few.gradient()[i], within(1e-10 * scale));
            for (int j = 0; j < few.terms().length; j++) {
                assertThat(many.information()[i][j])
                        .isCloseTo(few.information()[i][j], within(1e-13 * scale * Math.sqrt(few.information()[j][j])));
            }
        }
    }

    @Test
    void aSolveOfManyTermsEndsAtTheOptimumWithOrWithoutAnArrivalCost() {
        Recording data = Experiment.on(Plants.LORENZ, Map.of("x", 1.0, "y", 2.0, "z", 20.0))
                .noise(0.1, 1)
                .record(1201, 0.005);
        HorizonProblem own = Horizons.of(Plants.LORENZ, data, CollocationScheme.STANDARD, 120, 0.1, 1e-2);
        Library wide = Plant.of(Settings.builder().terms(List.of("poly:3")).build(), data.signals())
                .library();
        double[] truth = wide.coefficients(Plants.LORENZ);
        int[] all = IntStream.range(0, wide.size()).toArray();
        Map<Integer, Range> zero = Arrays.stream(all)
                .filter(term -> truth[term] == 0)
                .boxed()
                .collect(Collectors.toMap(term -> term, term -> new Range(0, 0)));
        HorizonSolver solver = new StructuredSolver(1e-9, 50);

        Solution few = solver.solve(
                HorizonProblem.of(wide, wide.support(truth), Constraints.NONE, own.noise(), own.guess(), truth));
        Solution many = solver.solve(
                HorizonProblem.of(wide, all, new Constraints(zero, List.of()), own.noise(), own.guess(), truth));
        HorizonProblem whole = many.optimum();
        Solution rest = solver.solve(Horizons.rest(whole, 50, Sweep.arrivalAt(whole, 50))
                .startingAt(own.guess().slice(50, 120), truth));

        assertThat(many.coefficients()).containsExactly(few.coefficients(), within(1e-7));
        assertThat(many.trajectory().nodes()[70])
                .containsExactly(few.trajectory().nodes()[70], within(1e-7));
        assertThat(rest.coefficients()).containsExactly(few.coefficients(), within(1e-7));
        assertThat(rest.trajectory().nodes()[0])
                .containsExactly(few.trajectory().nodes()[50], within(1e-7));
    }

    private static HorizonProblem problem(double sensor, double jump) {
        return Horizons.of(RAMP, DATA, CollocationScheme.STANDARD, ELEMENTS, sensor, jump);
    }

    /** An unknown first state multiplies the determinant by 1ᵀ C⁻¹ 1 and a constant. */
    private static double logDeterminantError(HorizonProblem problem) {
        Sweep sweep = new Sweep(problem);
        sweep.evidence();
        LUDecomposition dense = new LUDecomposition(covariance(problem));
        RealVector ones = MatrixUtils.createRealVector(SAMPLES).mapAdd(1);
        return sweep.logDeterminant()
                - Math.log(dense.getDeterminant()
                        * ones.dotProduct(dense.getSolver().solve(ones)));
    }

    private static RealMatrix covariance(HorizonProblem problem) {
        double sensor = problem.noise().sensor()[0];
        double jump = problem.noise().jump(0, problem.guess().element(0));
        RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(SAMPLES).scalarMultiply(sensor * sensor);
        for (int i = 0; i < SAMPLES; i++) {
            for (int j = 0; j < SAMPLES; j++) {
                int jumpsBeforeBoth = Math.min(i, j) / PER_ELEMENT;
                covariance.addToEntry(i, j, jumpsBeforeBoth * jump * jump);
            }
        }
        return covariance;
    }
}
