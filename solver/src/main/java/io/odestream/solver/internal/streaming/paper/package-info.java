/**
 * DySMHO as published by Lejarza and Baldea (Scientific Reports 12, 2022): smooth, screen, solve a moving horizon and
 * drop the terms whose coefficients vary. docs/paper-method.md lists where it departs from the text.
 */
@NullMarked
package io.odestream.solver.internal.streaming.paper;

import org.jspecify.annotations.NullMarked;
