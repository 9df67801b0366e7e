/**
 * The third layer: fits given terms to data, chooses among terms, and tests a fit.
 *
 * <p>In each element the trajectory is a polynomial of degree 4 that obeys the equations at four Radau points. It is linear
 * in its five nodes, so a signal's readings reduce once to five rows, and a solve costs the same at any sample rate. A jump
 * between elements has the variance {@code q² h}, where h is the element's length. With q = 0 and no arrival cost this is the
 * problem of Lejarza and Baldea (2022). Each Gauss-Newton step is linear in the number of elements:
 *
 * <ol>
 *   <li>One small elimination for each element expresses its nodes by its first node and the coefficients.
 *   <li>A square-root information filter sweeps forward, and removes each element's state. That form stays accurate as q nears 0.
 *   <li>What is left is the evidence, whose minimum under the user's bounds and balances gives the new coefficients.
 *   <li>A backward sweep gives the new trajectory.
 * </ol>
 *
 * <p>Ipopt solves the same problem as one sparse program, and one suite of tests holds both solvers to 1e-6 of each other on
 * smooth problems. It crashes when two threads are inside it, so its solves queue. It assumes smooth equations: with the sign
 * of a state the collocation equations may have no exact solution, so such a solve is cut short near the optimum. On a
 * disturbed plant the structured solver runs first, for the slope of the log-determinant that Ipopt's objective then includes.
 * When sensors differ in noise, the penalty on coefficients is weighed against their mean variance.
 */
@NullMarked
package io.odestream.solver.internal.estimation;

import org.jspecify.annotations.NullMarked;
