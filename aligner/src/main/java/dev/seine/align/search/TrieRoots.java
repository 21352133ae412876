package dev.seine.align.search;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.search.Automaton.Step;
import dev.seine.index.Prefetcher;
import dev.seine.index.QmerTable;

/**
 * Walks the top q levels of a search's trie without the index, where nearly every string occurs,
 * and looks up the strings at the bottom in the q-mer table. Until then a node holds the codes of
 * its string and of the reverse complement in place of their rows.
 */
final class TrieRoots {
  private static final int BLOCK = 128;

  private final Prefetcher prefetcher = new Prefetcher(2 * BLOCK);
  private final QmerTable qmers;
  private final PackedReads reads;
  private final Automaton automaton;
  private final TrieNodes nodes;
  private final int levels;

  /** Adds to {@code nodes} the strings of {@code levels} bases, which is at most q. */
  TrieRoots(QmerTable qmers, PackedReads reads, Automaton automaton, TrieNodes nodes, int levels) {
    this.qmers = qmers;
    this.reads = reads;
    this.automaton = automaton;
    this.nodes = nodes;
    this.levels = levels;
  }

  void add(int read, Step start) {
    walk(read, start, 0, 0, 0, automaton.state(0));
  }

  private void walk(int read, Step step, int depth, int code, int mirror, long states) {
    int run = Math.min(levels - depth, automaton.exactRun(states, step));
    for (; run > 0; run = Math.min(levels - depth, automaton.exactRun(states, step))) {
      int end = step.offset - automaton.lead(states);
      code |= reads.codeBefore(read, step.strand, end, run) << (2 * depth);
      int mirroredEnd = reads.length(read) - end + run;
      mirror = (mirror << (2 * run)) | reads.codeBefore(read, step.strand ^ 1, mirroredEnd, run);
      depth += run;
      step = automaton.skip(step, run);
    }
    states = automaton.withInsertions(states, step);
    long finished = states & step.finished;
    Phase turn = step.phase.next();
    if (depth == levels || (finished != 0 && turn == null)) {
      // The reverse complement's row costs a cache miss, and only a turn needs it.
      nodes.add(code, turn == null ? 0 : mirror, 0, states, TrieNodes.label(step, depth, read));
      return;
    }
    if (finished != 0 && turn != null) {
      walk(read, automaton.turn(step, turn), depth, mirror, code, automaton.leastOf(finished));
    }
    if (states != finished) {
      branch(read, step, depth, code, mirror, states ^ finished);
    }
  }

  private void branch(int read, Step step, int depth, int code, int mirror, long states) {
    Step next = automaton.next(step);
    long afterError = automaton.afterError(states, next);
    long matches = automaton.matches(reads, read, step);
    for (int letter = 0; letter < 4; letter++) {
      long reached = automaton.afterLetter(states, next, letter, matches, afterError);
      if (reached != 0) {
        int longer = code | (letter << (2 * depth));
        walk(read, next, depth + 1, longer, (mirror << 2) | (3 - letter), reached);
      }
    }
  }

  /** Replaces the codes of all nodes by their rows. */
  void lookUp() {
    for (int from = 0; from < nodes.end; from += BLOCK * TrieNodes.WORDS) {
      int to = Math.min(nodes.end, from + BLOCK * TrieNodes.WORDS);
      fetchEntries(from, to);
      for (int node = from; node < to; node += TrieNodes.WORDS) {
        int code = (int) nodes.low(node);
        long label = nodes.label(node);
        int bases = TrieNodes.depth(label);
        long low = qmers.firstRow(code, bases);
        long mirror = qmers.firstRow((int) nodes.mirror(node), bases);
        long rows = qmers.firstRow(code + 1, bases) - low;
        nodes.put(node, low, mirror, rows, nodes.states(node), label);
      }
    }
  }

  private void fetchEntries(int from, int to) {
    int count = 0;
    for (int node = from; node < to; node += TrieNodes.WORDS) {
      prefetcher.indexes[count++] = (int) nodes.low(node);
      prefetcher.indexes[count++] = (int) nodes.mirror(node);
    }
    qmers.fetch(prefetcher, count);
  }
}
