/** The watch that needs no equation: a sparse relation of each signal to the others and to its own past, learnt from healthy rows and tested on each new one. */
@NullMarked
package io.odestream.solver.internal.streaming.relations;

import org.jspecify.annotations.NullMarked;
