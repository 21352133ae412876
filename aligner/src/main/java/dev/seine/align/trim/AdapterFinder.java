package dev.seine.align.trim;

import dev.seine.align.batch.PackedReads;
import dev.seine.index.Bases;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where an adapter starts in a read. One of its first three blocks, matched exactly, proposes
 * a start, which is scored in bits of surprise: its best beginning, with mismatches and one gap
 * base.
 */
final class AdapterFinder {
  private static final int LONG_BLOCK = 7;
  private static final int BLOCKS = 3;
  private static final int MATCH = 2;
  private static final int MISMATCH = -5;
  private static final int GAP = -7;

  /** Thirteen right bases. Fewer would cut too many reads in two by chance. */
  private static final int SURE = 26;

  /** Worth a try for a read that does not map as it is. */
  private static final int POSSIBLE = 14;

  /** From this many right bases on an adapter is named: fewer could be chance. */
  static final int NAMED_BASES = 10;

  /** Starts this close are one occurrence, which the best score places. */
  private static final int NEARBY = 4;

  private static final int SHORTEST_END = 3;

  /** Where the adapter starts, or the read's length. */
  int start;

  /** Where one may start before that, or the read's length. */
  int possibleStart;

  @Nullable String name;

  private final PackedReads reads;
  private final Adapter[] adapters;

  /** The bases of a block: one fewer if an adapter would not hold two. */
  private final int block;

  /** For each code of a block, a bit for each block that some adapter has it in. */
  private final byte[] blocks;

  /** For each length below a block and each code: 1 if an adapter starts so, 3 if that counts. */
  private final byte[][] ends;

  private int bestScore;
  private int possibleScore;

  AdapterFinder(PackedReads reads, List<Adapter> adapters) {
    this.reads = reads;
    this.adapters = adapters.toArray(Adapter[]::new);
    block =
        adapters.stream().allMatch(adapter -> adapter.length() >= 2 * LONG_BLOCK)
            ? LONG_BLOCK
            : LONG_BLOCK - 1;
    blocks = new byte[1 << (2 * block)];
    ends = new byte[block][1 << (2 * block - 2)];
    for (Adapter adapter : adapters) {
      for (int i = 0; i < Math.min(BLOCKS, adapter.length() / block); i++) {
        blocks[adapter.code(i * block, block)] |= (byte) (1 << i);
      }
      for (int bases = SHORTEST_END; bases < block; bases++) {
        ends[bases][adapter.code(0, bases)] |= (byte) (bases >= adapter.shortestOverlap() ? 3 : 1);
      }
    }
  }

  void find(int read) {
    int length = reads.length(read);
    start = length;
    possibleStart = length;
    name = null;
    bestScore = 0;
    possibleScore = 0;
    // Eight blocks are looked up at a time, so that one branch serves them all.
    for (int at = 0; at + block <= length && at <= start + block * BLOCKS; at += 8) {
      int bases = (int) reads.bases(read, 0, at);
      if (anyBlock(bases) != 0) {
        for (int i = at; i < at + 8 && i + block <= length; i++, bases >>>= 2) {
          propose(read, i, bases & (blocks.length - 1));
        }
      }
    }
    for (int bases = Math.min(length, block - 1); bases >= SHORTEST_END; bases--) {
      int found =
          ends[bases][(int) reads.bases(read, 0, length - bases) & ((1 << (2 * bases)) - 1)];
      start = found == 3 ? Math.min(start, length - bases) : start;
      possibleStart = found != 0 ? Math.min(possibleStart, length - bases) : possibleStart;
    }
  }

  private int anyBlock(int bases) {
    byte[] table = blocks;
    int mask = table.length - 1;
    return table[bases & mask]
        | table[(bases >>> 2) & mask]
        | table[(bases >>> 4) & mask]
        | table[(bases >>> 6) & mask]
        | table[(bases >>> 8) & mask]
        | table[(bases >>> 10) & mask]
        | table[(bases >>> 12) & mask]
        | table[(bases >>> 14) & mask];
  }

  private void propose(int read, int offset, int code) {
    for (int left = blocks[code]; left != 0; left &= left - 1) {
      int before = block * Integer.numberOfTrailingZeros(left);
      // A gap before a later block moves the start by one.
      int slack = before == 0 ? 0 : 1;
      for (Adapter adapter : adapters) {
        if (adapter.code(before, block) == code) {
          for (int at = Math.max(0, offset - before - slack); at <= offset - before + slack; at++) {
            rate(read, adapter, at);
          }
        }
      }
    }
  }

  private void rate(int read, Adapter adapter, int at) {
    int room = reads.length(read) - at;
    int overlap = Math.min(adapter.length(), room);
    long bases = reads.bases(read, 0, at);
    long differences = bases ^ adapter.word();
    int score = bestBeginning(differences, overlap);
    int right = Long.numberOfTrailingZeros(differences) >>> 1;
    if (right < overlap - 1) {
      long rest = bases >>> (2 * right);
      long wanted = adapter.word() >>> (2 * right);
      int gapped =
          Math.max(
              bestBeginning((rest >>> 2) ^ wanted, overlap - right - 1),
              bestBeginning(rest ^ (wanted >>> 2), overlap - right - 1));
      score = Math.max(score, MATCH * right + GAP + gapped);
    }
    // The adapter or the read may end before the score is sure. Then one base in ten may differ.
    boolean whole = Bases.count(differences << (-2 * overlap)) <= overlap / 10;
    if (score >= SURE || whole) {
      if (at < start - NEARBY || (at <= start + NEARBY && score > bestScore)) {
        start = at;
        bestScore = score;
        name = score >= MATCH * Math.min(NAMED_BASES, adapter.length()) ? adapter.name() : null;
      }
    } else if (score >= POSSIBLE && score > possibleScore) {
      possibleStart = at;
      possibleScore = score;
    }
  }

  /** The best score of any beginning of so many bases. */
  private static int bestBeginning(long differences, int count) {
    long mismatches = Bases.marks(differences);
    int best = 0;
    for (int seen = 0; ; seen++, mismatches &= mismatches - 1) {
      int end = Math.min(count, Long.numberOfTrailingZeros(mismatches) >>> 1);
      int score = MATCH * (end - seen) + MISMATCH * seen;
      best = Math.max(best, score);
      if (end == count || score < best + 3 * MISMATCH) {
        return best;
      }
    }
  }
}
