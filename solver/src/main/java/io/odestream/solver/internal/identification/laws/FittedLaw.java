package io.odestream.solver.internal.identification.laws;

import io.odestream.solver.internal.identification.criterion.Merit;
import io.odestream.solver.model.Model;

/**
 * A law as a search leaves it.
 *
 * @param covariance of the law's own parameters
 * @param model with its status, its fit and its notes
 */
public record FittedLaw(Law law, double[][] covariance, Model model, Merit merit) {}
