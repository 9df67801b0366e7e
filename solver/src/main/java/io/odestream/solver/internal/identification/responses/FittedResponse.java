package io.odestream.solver.internal.identification.responses;

/**
 * A structure with its gains, one for each route.
 *
 * @param squares of the innovations that it leaves; infinite if it cannot be evaluated
 */
public record FittedResponse(Structure structure, double[] gains, double squares) {}
