/** What equations and relations alike say of a mismatch, and of a return to a baseline that the plant had left. */
@NullMarked
package io.odestream.solver.internal.results.baselines;

import org.jspecify.annotations.NullMarked;
