/** Shows what each threshold and each kind of hypothesis is for, by running the solver without it. */
@NullMarked
package io.odestream.benchmarks.ablation;

import org.jspecify.annotations.NullMarked;
