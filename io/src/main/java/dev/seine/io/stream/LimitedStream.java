package dev.seine.io.stream;

import java.io.IOException;
import java.io.InputStream;

/** Exactly the next so many bytes of a stream. */
public final class LimitedStream extends BlockStream {
  private final InputStream in;
  private long remaining;

  public LimitedStream(InputStream in, long length) {
    this.in = in;
    remaining = length;
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    if (remaining == 0) {
      return -1;
    }
    int count = in.read(into, offset, (int) Math.min(length, remaining));
    if (count < 0) {
      throw new DamagedDataException("the file has become shorter since the job began");
    }
    remaining -= count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
