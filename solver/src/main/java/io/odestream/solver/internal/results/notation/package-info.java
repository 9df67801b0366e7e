/** Equations written out as plain text, LaTeX and Python. */
@NullMarked
package io.odestream.solver.internal.results.notation;

import org.jspecify.annotations.NullMarked;
