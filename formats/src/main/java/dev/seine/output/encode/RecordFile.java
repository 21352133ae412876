package dev.seine.output.encode;

import java.io.Closeable;
import java.io.IOException;

/**
 * Stores encoded records: a complete file, or a piece that lacks the header and the ending. A piece
 * of BAM is made of whole BGZF blocks, so pieces join by concatenation.
 */
public interface RecordFile extends Closeable {

  /** Appends whole records, as the format's {@link RecordEncoder} made them. */
  void write(byte[] records, int from, int length) throws IOException;
}
