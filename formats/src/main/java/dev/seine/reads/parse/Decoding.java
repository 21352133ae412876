package dev.seine.reads.parse;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a task needs to know to parse an input.
 *
 * @param marks what tells its mates' names apart, if that is not /1 and /2
 */
public record Decoding(
    boolean interleaved, boolean phred64, boolean copyTags, @Nullable MateMarks marks)
    implements Serializable {
  /** Single reads, taken as they are. */
  public static final Decoding PLAIN = new Decoding(false, false, false, null);
}
