package dev.seine.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Stores encoded records: a complete file, or a piece that lacks the header and the ending. A piece
 * of BAM is made of whole BGZF blocks, so pieces join by concatenation.
 */
interface RecordFile extends Closeable {
  static RecordFile open(OutputOptions options, OutputStream out, boolean piece)
      throws IOException {
    if (piece && options.format() == Format.PARQUET) {
      throw new IllegalArgumentException("Parquet files cannot be joined from pieces");
    }
    return switch (options.format()) {
      case SAM -> new SamFile(options.header(), out, piece);
      case BAM ->
          options.header().sorted()
              ? new SortedBamFile(options.header(), out, piece)
              : new UnsortedBamFile(options.header(), out, piece);
      case PARQUET -> new ParquetFile(options.header(), out);
    };
  }

  /** Appends whole records, as the format's {@link RecordEncoder} made them. */
  void write(byte[] records, int from, int length) throws IOException;
}
