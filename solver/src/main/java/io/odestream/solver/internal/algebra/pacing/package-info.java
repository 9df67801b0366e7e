/** Lets the caller share its thread during long work, without changing any result. */
@NullMarked
package io.odestream.solver.internal.algebra.pacing;

import org.jspecify.annotations.NullMarked;
