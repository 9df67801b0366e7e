package io.odestream.solver.internal.streaming.relations;

/** The least that a lesson does for a relation. One that has gone stale gets the next dearer kind too. */
enum Upkeep {
    KEEP,
    /** Its columns get new coefficients and limits. */
    REFIT,
    /** Its columns are chosen anew. */
    SEARCH;

    /** A relation that still serves is refitted once in so many lessons, by when all the rows that it was learnt from have gone. */
    private static final int REFIT_EVERY = 4;

    private static final int SEARCH_EVERY = 8;

    /**
     * For a plant whose history is full and in which nothing has happened. A search costs in proportion to the asset's signals, so
     * they take turns at one search in every few lessons, and the whole costs in proportion to them too.
     *
     * @param place of the relation among so many
     */
    static Upkeep inTurn(int lesson, int place, int relations) {
        if (lesson % SEARCH_EVERY == 0 && lesson / SEARCH_EVERY % relations == place) {
            return SEARCH;
        }
        return (lesson + place) % REFIT_EVERY == 0 ? REFIT : KEEP;
    }
}
