package io.odestream.solver.internal.identification.responses;

/**
 * What moves a state besides its drivers: a quick random push and a slowly wandering load, both through one lag. Their
 * variances are multiples of that of the sensor's noise.
 *
 * @param response the time constant of that lag
 * @param memory the time in which the load forgets
 */
public record Load(double push, double wander, double response, double memory) {
    public static final Load NONE = new Load(0, 0, 1, 1);

    public boolean isNone() {
        return push == 0 && wander == 0;
    }
}
