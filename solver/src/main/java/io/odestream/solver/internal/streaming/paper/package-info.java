/**
 * DySMHO as published by Lejarza and Baldea (Scientific Reports 12, 2022). Algorithms and tables are numbered as in the
 * preprint, arXiv:2108.00069.
 *
 * <h2>Steps</h2>
 *
 * <ol>
 *   <li>A Savitzky-Golay filter widens until the deviation of the differenced series stops falling (Algorithm S.1).
 *   <li>The Granger screen keeps a term if its last value helps to predict the state, by the mean p-value of the F and χ²
 *       tests. The Dickey-Fuller test decides whether differences are tested.
 *   <li>The least-squares screen regresses central differences on the terms. Those with high p-values go, and confidence
 *       intervals bound the rest.
 *   <li>On each horizon the model is fitted, by collocation and with no disturbance, to a cubic spline through the smoothed
 *       data (S.2). Unless they are set, the horizon is two periods or a third of a shorter recording, and the stride half that.
 *   <li>Every ω solves, terms whose coefficient of variation (CV) is γ or more are dropped and the bounds are computed again
 *       (S.3). The first round spares the constant and linear terms.
 *   <li>When the terms have outlasted Ω solves, the model is the mean of those solves.
 * </ol>
 *
 * <h2>Readings of the text</h2>
 *
 * <p>Where the text and the authors' code (Baldea-Group/DySMHO on GitHub) differ, these follow the code:
 *
 * <ul>
 *   <li>The CV is the standard deviation over the absolute mean. S.3 prints the variance over the signed mean.
 *   <li>Each smoothing pass is compared with the one before, and windows are odd. The tables' smoothing "γ" is the step Δ.
 *   <li>Ω counts solves, and the count starts again when the terms change.
 *   <li>"OLS % confidence" is the significance level of the bounds.
 *   <li>A horizon's first state is free. The text pins it to a noisy reading.
 *   <li>Each state's library takes sin, cos, exp and 1/x of that state, as all but one of the printed libraries do.
 * </ul>
 *
 * <p>Table S.2 gives van der Pol's horizon as both 20 and 40,000 samples; the example takes 20, which is 10,000 samples.
 *
 * <h2>Changes, and their reasons</h2>
 *
 * <ul>
 *   <li>In a recording, a round's horizons are spread over all of it. With the tables' strides, neighbours share 95% of their
 *       data or more, and agree whether a term is real or not.
 *   <li>For the same reason the CV is corrected for the overlap that remains, and a deviation is never taken to be less than
 *       the sensor noise implies. For ω separate horizons that scatter as much as that, it is the paper's CV.
 *   <li>Of the terms that fail, the most complex in each equation goes first, and the round is fitted again before the rest
 *       are judged. A true term varies too while false ones can stand in for it, and a dropped term never returns. Ties go by
 *       significance over the whole round, and functions rank with cubics.
 *   <li>The CV is that of estimates free of the least-squares bounds, since a coefficient that rests on its bound does not
 *       vary at all. The published coefficients keep to the bounds.
 *   <li>Where Dickey-Fuller asks for differences, a term passes on either the differences or the series. That test finds a
 *       unit root in any densely sampled signal, and on differences alone {@code x1*x2} fails in Lotka-Volterra.
 *   <li>The least-squares screen drops a term only if it is also insignificant among the terms no more complex than itself,
 *       since among near-collinear terms a true one has a high p-value by chance.
 *   <li>Neither screen drops the constant and linear terms. The Granger test cannot judge the constant or the state itself,
 *       and the authors' code spares all of them in the regression.
 *   <li>Smoothing also stops before it removes more than the noise, as on coarse data even the first window flattens the signal.
 *   <li>A collocation point weighs as much as the samples near it, over the state's noise variance. Equal weights depend on
 *       the units, and give no standard errors.
 *   <li>A recording with fewer than Ω horizons converges once its terms outlast them all, if there are at least three, since
 *       solving them again would change nothing.
 *   <li>The paper leaves validation to its user. Here a model converges only if it predicts 80% of each state's variance one
 *       period ahead and does not blow up. In a recording, each fifth is also held out.
 * </ul>
 *
 * <h2>Beyond the paper's data</h2>
 *
 * <p>Inputs enter the terms unsmoothed, and elements end at the steps of held ones. At order 2 the screens take a state's
 * smoothed slope for its rate, which the horizon problem then estimates. Spikes are taken out first, and no horizon spans an
 * outage or two runs. Required and balanced terms pass both screens, and a balanced group is dropped whole or not at all. The
 * user's bounds, signs and known coefficients override the least-squares bounds. On a stream the screens run once two horizons
 * of readings have come, a horizon at rest is passed over, and convergence takes at least ω + Ω strides.
 *
 * <h2>Limits</h2>
 *
 * <p>Every coefficient must be determined by a single horizon, so terms that are weak or show only now and then are dropped,
 * and a record of a few dozen rows is a poor fit. Where a polynomial fits about as well as a function, as a parabola does a
 * square root over a narrow range, the polynomial is kept.
 */
@NullMarked
package io.odestream.solver.internal.streaming.paper;

import org.jspecify.annotations.NullMarked;
