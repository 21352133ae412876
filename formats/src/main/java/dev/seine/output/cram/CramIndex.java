package dev.seine.output.cram;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.output.encode.FileIndex;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** A CRAI index: a line for each contig of each slice, compressed with gzip. */
public final class CramIndex implements FileIndex {
  /** Contig, start, span, the container's offset, the slice's offset in that, and its size. */
  private static final int FIELDS = 6;

  private static final int CONTAINER_OFFSET = 3;

  private final StringBuilder lines = new StringBuilder();

  @Override
  public String extension() {
    return ".crai";
  }

  @Override
  public void append(long[] numbers, long pieceStart) {
    for (int at = 0; at < numbers.length; at++) {
      lines.append(numbers[at] + (at % FIELDS == CONTAINER_OFFSET ? pieceStart : 0));
      lines.append(at % FIELDS == FIELDS - 1 ? '\n' : '\t');
    }
  }

  @Override
  public void write(OutputStream out) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(lines.toString().getBytes(US_ASCII));
    }
    packed.writeTo(out);
    out.flush();
  }
}
