package io.odestream.solver.internal.algebra.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;

class SchemeTest {
    @Test
    void threeRadauPointsAreThoseOfTheClosedForm() {
        assertThat(IntStream.rangeClosed(0, 3)
                        .mapToDouble(CollocationScheme.radau(3)::node)
                        .toArray())
                .containsExactly(new double[] {0, (4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1}, within(1e-14));
    }

    @Test
    void legendrePointsAreThoseOfGaussianQuadrature() {
        for (int points = 1; points <= 15; points++) {
            GaussIntegrator rule = new GaussIntegratorFactory().legendre(points, 0, 1);
            CollocationScheme scheme = CollocationScheme.legendre(points);
            for (int k = 0; k < points; k++) {
                assertThat(scheme.node(k + 1)).isCloseTo(rule.getPoint(k), within(1e-13));
            }
        }
    }

    @Test
    void slopesAndEndsAreExactForAPolynomialOfFullDegree() {
        for (int points = 1; points <= 15; points++) {
            for (CollocationScheme scheme :
                    List.of(CollocationScheme.radau(points), CollocationScheme.legendre(points))) {
                double end = 0;
                for (int at = 0; at <= points; at++) {
                    double slope = 0;
                    for (int of = 0; of <= points; of++) {
                        slope += scheme.slope(at, of) * Math.pow(scheme.node(of), points);
                    }
                    assertThat(slope).isCloseTo(points * Math.pow(scheme.node(at), points - 1), within(1e-10));
                    end += scheme.endWeight(at) * Math.pow(scheme.node(at), points);
                }
                assertThat(end).isCloseTo(1, within(1e-12));
            }
        }
    }
}
