package dev.seine.reads;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import java.io.Serializable;
import java.util.List;

/**
 * Which reads to take, and how.
 *
 * @param reads files, directories or globs; {@code -} is standard input
 * @param mates the same for the second mates, or empty
 * @param interleaved whether mates alternate in each file of {@code reads}
 * @param phred64 whether FASTQ qualities are Phred+64
 * @param copyTags whether to keep the SAM tags in comments, or those of BAM records
 * @param splitSize bytes of uncompressed input for each task, or 0 to choose
 */
public record ReadOptions(
    List<String> reads,
    List<String> mates,
    boolean interleaved,
    boolean phred64,
    boolean copyTags,
    long splitSize)
    implements Serializable {
  public ReadOptions {
    reads = List.copyOf(reads);
    mates = List.copyOf(mates);
    if (reads.isEmpty()) {
      throw new InputException(Message.of("{reads} needs at least one file"));
    }
    if (interleaved && !mates.isEmpty()) {
      throw new InputException(Message.of("{mates} and {interleaved} cannot be used together"));
    }
    if (splitSize < 0) {
      throw new InputException(Message.of("{split-size} must be positive, not %s", splitSize));
    }
  }
}
