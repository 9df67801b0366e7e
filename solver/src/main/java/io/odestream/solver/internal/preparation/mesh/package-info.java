/** From raw readings to finite elements: where data can be used, where elements end, and their first guess. */
@NullMarked
package io.odestream.solver.internal.preparation.mesh;

import org.jspecify.annotations.NullMarked;
