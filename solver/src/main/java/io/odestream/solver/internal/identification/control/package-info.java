/** Recognises control in some readings: a controller's output, its set-point, and inputs that are fed back. */
@NullMarked
package io.odestream.solver.internal.identification.control;

import org.jspecify.annotations.NullMarked;
