package dev.seine.align.rescue;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.ReadBatch;
import dev.seine.index.Bases;
import dev.seine.index.Reference;

/**
 * Proposes {@link Anchors} from a short range of the text: every word that it shares with a read.
 */
final class MateSeeds {
  static final int WORD = 8;

  /** How many of a word's places in the read are proposed, which bounds the work in a repeat. */
  private static final int MOST_PLACES = 3;

  private static final int MASK = (1 << (2 * WORD)) - 1;

  private final long[] text;

  /** For each word, one more than its last offset in the read; all 0 between reads. */
  private final short[] last = new short[MASK + 1];

  /** For each offset, the same for the word's place before it. */
  private final short[] earlier = new short[ReadBatch.MAX_READ_LENGTH];

  private final int[] words = new int[ReadBatch.MAX_READ_LENGTH];

  MateSeeds(Reference reference) {
    text = reference.words();
  }

  /** For a strand of read 0, in the positions {@code from..to} of one contig. */
  void propose(PackedReads reads, int strand, long from, long to, Anchors anchors) {
    int count = reads.length(0) - WORD + 1;
    for (int offset = 0; offset < count; offset++) {
      int word = (int) reads.bases(0, strand, offset) & MASK;
      words[offset] = word;
      earlier[offset] = last[word];
      last[word] = (short) (offset + 1);
    }
    int lastPlace = 0;
    for (long first = from; first + WORD <= to; first += Bases.PER_WORD - WORD) {
      long bases = Bases.window(text, first);
      int end = (int) Math.min(Bases.PER_WORD - WORD, to - WORD + 1 - first);
      for (int i = 0; i < end; i++, bases >>>= 2) {
        int place = last[(int) bases & MASK];
        // The next word of a match that was just proposed says nothing new.
        if (place != 0 && (lastPlace == 0 || place != lastPlace + 1 || earlier[place - 1] != 0)) {
          for (int at = place, left = MOST_PLACES;
              at != 0 && left > 0;
              at = earlier[at - 1], left--) {
            anchors.propose(strand, first + i - (at - 1), at - 1);
          }
        }
        lastPlace = place;
      }
    }
    for (int offset = 0; offset < count; offset++) {
      last[words[offset]] = 0;
    }
    anchors.settle(WORD);
  }
}
