package dev.seine.output.encode;

import java.io.IOException;
import java.io.OutputStream;

/** The index of a sorted file, joined from those of its pieces so that it is never read back. */
public interface FileIndex {
  /** What is added to the file's name, with its dot. */
  String extension();

  /** Adds the index of the next piece, which starts at this byte of the file. */
  void append(long[] numbers, long pieceStart);

  /** Leaves the stream open. */
  void write(OutputStream out) throws IOException;
}
