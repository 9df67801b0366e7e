package io.odestream.solver.internal.supervision;

/** The two kinds of model that watch an asset. Their names are stored. */
enum Rung {
    RELATIONS,
    EQUATIONS
}
