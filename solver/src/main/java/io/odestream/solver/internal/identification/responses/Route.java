package io.odestream.solver.internal.identification.responses;

/**
 * The way of one feature to the state.
 *
 * @param lags the structure's lags that it passes, one bit for each
 * @param derivative the power of s in the numerator over the structure's resonances
 */
public record Route(int feature, int lags, int derivative) {

    boolean passes(int lag) {
        return (lags >> lag & 1) != 0;
    }

    Route withLags(int others) {
        return new Route(feature, others, derivative);
    }
}
