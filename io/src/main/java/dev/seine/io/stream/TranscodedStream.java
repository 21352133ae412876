package dev.seine.io.stream;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Text in UTF-16, or with carriage returns alone for line ends, as ASCII with line feeds. */
final class TranscodedStream extends BlockStream {
  /** Stands for any character past ASCII: harmless in a comment, refused anywhere else. */
  private static final byte NOT_ASCII = (byte) 0xff;

  private final Reader in;
  private final char[] chars = new char[1 << 13];
  private char previous;

  TranscodedStream(InputStream in, Charset charset) {
    this.in = new InputStreamReader(in, charset);
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    int end = offset;
    while (end == offset) {
      int count = in.read(chars, 0, Math.min(length, chars.length));
      if (count < 0) {
        return -1;
      }
      for (int i = 0; i < count; i++) {
        char c = chars[i];
        if (c == '\r') {
          into[end++] = '\n';
        } else if (c != '\ufeff' && !(c == '\n' && previous == '\r')) {
          into[end++] = c < 0x80 ? (byte) c : NOT_ASCII;
        }
        previous = c;
      }
    }
    return end - offset;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
