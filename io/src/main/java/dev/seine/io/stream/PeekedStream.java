package dev.seine.io.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream whose first bytes can be looked at before it is read. Damage among them is held back
 * until the reader gets there, so that the reader can say where it is.
 */
final class PeekedStream extends BlockStream {
  private static final int HEAD = 1 << 14;

  private final InputStream in;
  private final byte[] head;
  private int position;
  private @Nullable IOException failure;

  PeekedStream(InputStream in) {
    this.in = in;
    byte[] bytes = new byte[HEAD];
    int size = 0;
    try {
      for (int count; size < HEAD && (count = in.read(bytes, size, HEAD - size)) >= 0; ) {
        size += count;
      }
    } catch (IOException e) {
      failure = e;
    }
    head = Arrays.copyOf(bytes, size);
  }

  byte[] head() {
    return head;
  }

  /** Whether the stream starts with these bytes, given as the characters 0 to 255. */
  boolean startsWith(String magic) {
    for (int i = 0; i < magic.length(); i++) {
      if (i == head.length || head[i] != (byte) magic.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the stream beneath has thrown. */
  boolean failed() {
    return failure != null;
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    if (position < head.length) {
      int count = Math.min(length, head.length - position);
      System.arraycopy(head, position, into, offset, count);
      position += count;
      return count;
    }
    if (failure != null) {
      throw failure;
    }
    try {
      return head.length < HEAD ? -1 : in.read(into, offset, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
