package dev.seine.output.bam;

import java.util.Arrays;

/** A canonical Huffman code as DEFLATE uses it (RFC 1951), fitted anew to each block. */
final class HuffmanCode {
  /** One less than DEFLATE allows, so that four codes and seven waiting bits fit in a long. */
  private static final int MAX_LENGTH = 14;

  private static final int SYMBOL_BITS = 9;

  /** How often each symbol occurs, roughly. Symbols with no count get a code too. */
  final int[] counts;

  /** For each symbol: its bits in the order they are sent << 8 | their number. */
  final int[] codes;

  private final int[] leaves;
  private final int[] weights;
  private final int[] parents;
  private final int[] depths;

  HuffmanCode(int symbols) {
    counts = new int[symbols];
    codes = new int[symbols];
    leaves = new int[symbols];
    weights = new int[2 * symbols - 1];
    parents = new int[weights.length];
    depths = new int[weights.length];
  }

  int length(int symbol) {
    return codes[symbol] & 0xff;
  }

  /** Fits the codes to the counts, and clears the counts. */
  void fit() {
    for (int symbol = 0; symbol < counts.length; symbol++) {
      leaves[symbol] = (counts[symbol] << SYMBOL_BITS) | symbol;
    }
    Arrays.fill(counts, 0);
    Arrays.sort(leaves);
    // Raising the rarest symbols' weight makes the tree shallower.
    int leastWeight = 1 + (leaves[leaves.length - 1] >>> (SYMBOL_BITS + 10));
    while (growTree(leastWeight) > MAX_LENGTH) {
      leastWeight *= 2;
    }
    assignCodes();
  }

  /** Returns the tree's depth. Inner nodes arise in order of weight, so no heap is needed. */
  private int growTree(int leastWeight) {
    int symbols = leaves.length;
    for (int leaf = 0; leaf < symbols; leaf++) {
      weights[leaf] = Math.max(leastWeight, leaves[leaf] >>> SYMBOL_BITS);
    }
    int leaf = 0;
    int inner = symbols;
    for (int node = symbols; node < weights.length; node++) {
      weights[node] = 0;
      for (int child = 0; child < 2; child++) {
        boolean leafIsLighter =
            leaf < symbols && (inner == node || weights[leaf] <= weights[inner]);
        int lightest = leafIsLighter ? leaf++ : inner++;
        weights[node] += weights[lightest];
        parents[lightest] = node;
      }
    }
    for (int node = weights.length - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
    }
    return depths[0];
  }

  private void assignCodes() {
    int[] next = new int[MAX_LENGTH + 2];
    for (int leaf = 0; leaf < leaves.length; leaf++) {
      codes[leaves[leaf] & ((1 << SYMBOL_BITS) - 1)] = depths[leaf];
      next[depths[leaf] + 1]++;
    }
    for (int length = 2; length <= MAX_LENGTH; length++) {
      next[length] = (next[length - 1] + next[length]) << 1;
    }
    for (int symbol = 0; symbol < codes.length; symbol++) {
      int length = codes[symbol];
      codes[symbol] |= (Integer.reverse(next[length]++) >>> (32 - length)) << 8;
    }
  }
}
