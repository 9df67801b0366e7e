package io.odestream.solver.internal.results.linear;

import io.odestream.solver.model.Response;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The rational part of one response, without the poles that zeros cancel.
 *
 * @param poles with one of each complex pair
 */
record TransferFunction(Polynomial numerator, Polynomial denominator, List<Complex> poles) {
    /** A pair of poles this near to the real axis is a repeated real one, split by rounding. */
    private static final double ALL_BUT_REAL = 1e-6;

    /** From a port to an output, through the states between them; empty if the port has no effect. */
    static Optional<TransferFunction> of(StateSpace space, int port, int output) {
        int[] states = space.between(port, output);
        BigDecimal[][] a = Arrays.stream(states)
                .mapToObj(i -> exact(states, j -> space.a()[i][j]))
                .toArray(BigDecimal[][]::new);
        List<BigDecimal> characteristic = characteristic(a);
        BigDecimal[] b = exact(states, i -> space.b()[i][port]);
        BigDecimal[] c = exact(states, i -> space.c()[output][i]);
        List<BigDecimal> above = new ArrayList<>();
        BigDecimal[] column = exact(states, i -> 0);
        for (BigDecimal coefficient : characteristic) {
            above.add(dot(c, column).add(coefficient.multiply(BigDecimal.valueOf(space.d()[output][port]))));
            column = product(a, column);
            for (int i = 0; i < b.length; i++) {
                column[i] = column[i].add(coefficient.multiply(b[i]));
            }
        }
        Polynomial numerator = new Polynomial(above);
        return numerator.degree() < 0
                ? Optional.empty()
                : Optional.of(reduced(numerator, new Polynomial(characteristic), a));
    }

    /** det(sI − A), by Faddeev and LeVerrier: {@code Mₖ = A Mₖ₋₁ + cₖ₋₁ I}, and {@code cₖ = −trace(A Mₖ) / k}. */
    private static List<BigDecimal> characteristic(BigDecimal[][] a) {
        List<BigDecimal> coefficients = new ArrayList<>(List.of(BigDecimal.ONE));
        BigDecimal[][] columns = new BigDecimal[a.length][a.length];
        Arrays.stream(columns).forEach(column -> Arrays.fill(column, BigDecimal.ZERO));
        for (int k = 1; k <= a.length; k++) {
            BigDecimal trace = BigDecimal.ZERO;
            for (int j = 0; j < a.length; j++) {
                columns[j][j] = columns[j][j].add(coefficients.get(k - 1));
                columns[j] = product(a, columns[j]);
                trace = trace.add(columns[j][j]);
            }
            coefficients.add(trace.divide(BigDecimal.valueOf(-k)));
        }
        return coefficients;
    }

    /** The poles of integrators and of lags outside any loop are known exactly, and only they can cancel exactly. */
    private static TransferFunction reduced(Polynomial above, Polynomial below, BigDecimal[][] a) {
        Polynomial numerator = above;
        Polynomial denominator = below;
        Polynomial unknown = below;
        List<Complex> poles = new ArrayList<>();
        for (BigDecimal pole : Stream.concat(
                        Stream.of(BigDecimal.ZERO), IntStream.range(0, a.length).mapToObj(i -> a[i][i]))
                .toList()) {
            while (unknown.hasRoot(pole)) {
                unknown = unknown.without(pole);
                if (numerator.hasRoot(pole)) {
                    numerator = numerator.without(pole);
                    denominator = denominator.without(pole);
                } else {
                    poles.add(new Complex(pole.doubleValue()));
                }
            }
        }
        for (Complex pole : unknown.roots()) {
            if (Math.abs(pole.getImaginary()) <= ALL_BUT_REAL * pole.norm()) {
                poles.add(new Complex(pole.getReal()));
            } else if (pole.getImaginary() > 0) {
                poles.add(pole);
            }
        }
        poles.sort(Comparator.comparingDouble(Complex::norm));
        return new TransferFunction(numerator, denominator, poles);
    }

    private static BigDecimal[] exact(int[] states, IntToDoubleFunction entry) {
        return Arrays.stream(states)
                .mapToDouble(entry)
                .mapToObj(BigDecimal::valueOf)
                .toArray(BigDecimal[]::new);
    }

    private static BigDecimal[] product(BigDecimal[][] matrix, BigDecimal[] column) {
        return Arrays.stream(matrix).map(row -> dot(row, column)).toArray(BigDecimal[]::new);
    }

    private static BigDecimal dot(BigDecimal[] row, BigDecimal[] column) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < row.length; i++) {
            sum = row[i].signum() == 0 ? sum : sum.add(row[i].multiply(column[i]));
        }
        return sum;
    }

    Response.Kind kind() {
        long integrators = poles.stream().filter(Complex::isZero).count();
        if (integrators > 1 || poles.stream().anyMatch(pole -> !pole.isZero() && pole.getReal() >= 0)) {
            return Response.Kind.UNSTABLE;
        }
        return integrators == 1 ? Response.Kind.INTEGRATING : Response.Kind.STABLE;
    }

    /** The value at s = 0, without the integrators. */
    double gain() {
        return numerator.hasRoot(BigDecimal.ZERO) ? 0 : numerator.lowest() / denominator.lowest();
    }

    double[] timeConstants() {
        return poles.stream()
                .filter(pole -> pole.getImaginary() == 0 && !pole.isZero())
                .mapToDouble(pole -> -1 / pole.getReal())
                .toArray();
    }

    /** The natural frequency and the damping of each pair, in turn. */
    double[] oscillations() {
        return poles.stream()
                .filter(pole -> pole.getImaginary() > 0)
                .flatMapToDouble(pole -> DoubleStream.of(pole.norm(), 0 - pole.getReal() / pole.norm()))
                .toArray();
    }
}
