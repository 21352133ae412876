package dev.seine.output.sam;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.output.encode.RecordFile;
import dev.seine.output.header.OutputHeader;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Lines of SAM on a stream. */
public final class SamFile implements RecordFile {
  private final OutputStream out;

  public SamFile(OutputHeader header, OutputStream out, boolean piece) throws IOException {
    // Gathers the single records of a sort; larger writes pass through without a copy.
    this.out = new BufferedOutputStream(out, 1 << 16);
    if (!piece) {
      this.out.write(header.text().getBytes(UTF_8));
    }
  }

  @Override
  public void write(byte[] records, int from, int length) throws IOException {
    out.write(records, from, length);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
