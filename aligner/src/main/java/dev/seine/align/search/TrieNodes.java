package dev.seine.align.search;

import java.util.Arrays;

/**
 * A list of nodes of the searches' tries. A node is a string of the text in five words: its first
 * row, the first row of its reverse complement, its number of rows, its {@link Automaton} states,
 * and a label of its step (high 32 bits), its length and its read (16 bits each).
 *
 * <p>A node is named by the index of its first word. Callers write one past the {@link #end} and
 * then move the end or not, by arithmetic, where a branch would be mispredicted.
 */
final class TrieNodes {
  static final int WORDS = 5;

  int end;
  private long[] words = new long[1024 * WORDS];

  /** Makes room for this many more nodes. */
  void reserve(int count) {
    if (end + count * WORDS > words.length) {
      words = Arrays.copyOf(words, 2 * (end + count * WORDS));
    }
  }

  void put(int node, long low, long mirror, long rows, long states, long label) {
    assert node % WORDS == 0 && rows >= 0;
    words[node] = low;
    words[node + 1] = mirror;
    words[node + 2] = rows;
    words[node + 3] = states;
    words[node + 4] = label;
  }

  void add(long low, long mirror, long rows, long states, long label) {
    reserve(1);
    put(end, low, mirror, rows, states, label);
    end += WORDS;
  }

  long low(int node) {
    return words[node];
  }

  long mirror(int node) {
    return words[node + 1];
  }

  long rows(int node) {
    return words[node + 2];
  }

  long states(int node) {
    return words[node + 3];
  }

  long label(int node) {
    return words[node + 4];
  }

  static long label(Automaton.Step step, int depth, int read) {
    assert depth >>> 16 == 0 && read >>> 16 == 0;
    return ((long) step.number << 32) | ((long) depth << 16) | read;
  }

  static int step(long label) {
    return (int) (label >>> 32);
  }

  static int depth(long label) {
    return (int) label >>> 16;
  }

  static int read(long label) {
    return (int) label & 0xFFFF;
  }
}
