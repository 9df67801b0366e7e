/** Raw signals before any model: their noise, spikes and time scale, a smooth first guess, and inputs between samples. */
@NullMarked
package io.odestream.solver.internal.preparation.signals;

import org.jspecify.annotations.NullMarked;
