package dev.seine.schemes;

/**
 * How an engine runs searches and what that costs it, which it states to the {@link Planner}. Costs
 * are in index steps.
 *
 * @param tableDepth the top levels of a trie that a table stands in for
 * @param tabled the cost of a string in those levels
 * @param mostErrors a search leaves the index once an upper bound passes this
 * @param lowerBounds whether lower bounds prune
 * @param narrow the occurrences at which a string with no error to spare leaves the index
 * @param narrowWithSpare the same for a string with an error to spare
 * @param verification the cost of locating and verifying one occurrence
 */
public record Prices(
    int tableDepth,
    double tabled,
    int mostErrors,
    boolean lowerBounds,
    double narrow,
    double narrowWithSpare,
    double verification) {
  /** An engine with no table and no limit, which follows a string until it occurs once. */
  public static final Prices PLAIN = new Prices(0, 1, Integer.MAX_VALUE, true, 1, 1, 1);
}
