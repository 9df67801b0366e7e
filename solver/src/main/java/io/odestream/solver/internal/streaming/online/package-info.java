/** The life cycle of one asset under the default method: learning, tracking, suspect, relearning. */
@NullMarked
package io.odestream.solver.internal.streaming.online;

import org.jspecify.annotations.NullMarked;
