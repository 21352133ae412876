package dev.seine.io.stream;

import dev.seine.io.path.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * Standard input or a named pipe, whose start is kept so that it can be looked at and sampled
 * before it is read for good. A thread drains the pipe from the outset: one program may be writing
 * both mates, and would wait for ever on the pipe that nobody reads.
 */
public final class Pipe {
  private static final int BYTES_AHEAD = 16 << 20;

  private final InputStream in;
  private final List<byte[]> kept = new ArrayList<>();
  private boolean spent;

  public Pipe(InputFile file, Configuration conf) {
    in = new ReadAhead(file.name(), BYTES_AHEAD, () -> file.open(conf));
  }

  /** The pipe from its first byte. After the {@code last} opening there can be no other. */
  public InputStream open(boolean last) {
    if (spent) {
      throw new IllegalStateException("a pipe can be read through only once");
    }
    spent = last;
    return new BlockStream() {
      private int block;
      private int position;

      @Override
      protected int readBlock(byte[] into, int offset, int length) throws IOException {
        if (block == kept.size()) {
          int count = in.read(into, offset, length);
          if (count > 0 && !last) {
            kept.add(Arrays.copyOfRange(into, offset, offset + count));
            block++;
          }
          return count;
        }
        byte[] bytes = kept.get(block);
        int count = Math.min(length, bytes.length - position);
        System.arraycopy(bytes, position, into, offset, count);
        position += count;
        if (position == bytes.length) {
          block++;
          position = 0;
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        if (last) {
          in.close();
        }
      }
    };
  }
}
