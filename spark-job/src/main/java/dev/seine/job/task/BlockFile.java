package dev.seine.job.task;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.seine.output.sort.SortBlock;
import dev.seine.output.sort.SortSink;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import scala.Tuple2;

/**
 * One split's records while they wait for the shuffle: for each block its range, its length and its
 * bytes, and then a range of -1. On a cluster, where it crosses the network twice, all of it is
 * compressed with zstd.
 */
final class BlockFile {
  private static final int END = -1;
  private static final int ZSTD_LEVEL = 1;
  private static final int BUFFER_SIZE = 1 << 18;

  private BlockFile() {}

  /** Stores blocks. Closing it closes its stream. */
  static final class Writer implements Closeable {
    final long[] rangeSizes;
    private final DataOutputStream out;

    Writer(OutputStream out, int ranges, boolean compressed) throws IOException {
      OutputStream stored = compressed ? new ZstdOutputStreamNoFinalizer(out, ZSTD_LEVEL) : out;
      this.out = new DataOutputStream(new BufferedOutputStream(stored, BUFFER_SIZE));
      rangeSizes = new long[ranges];
    }

    void drain(SortSink sink) throws IOException {
      for (SortBlock block = sink.poll(); block != null; block = sink.poll()) {
        out.writeInt(block.range());
        out.writeInt(block.bytes().length);
        out.write(block.bytes());
        rangeSizes[block.range()] += block.bytes().length;
      }
    }

    @Override
    public void close() throws IOException {
      try (out) {
        out.writeInt(END);
      }
    }
  }

  /** Gives the blocks with their partitions, those of one partition joined where they adjoin. */
  static final class Reader implements Iterator<Tuple2<Integer, byte[]>>, Closeable {
    private static final int JOINED_SIZE = 1 << 20;

    private final DataInputStream in;
    private final int[] partitionOfRange;
    private byte[] joined = new byte[JOINED_SIZE];
    private int range;

    Reader(InputStream stored, int[] partitionOfRange, boolean compressed) throws IOException {
      InputStream blocks = compressed ? new ZstdInputStreamNoFinalizer(stored) : stored;
      in = new DataInputStream(new BufferedInputStream(blocks, BUFFER_SIZE));
      this.partitionOfRange = partitionOfRange;
      range = in.readInt();
    }

    @Override
    public boolean hasNext() {
      return range != END;
    }

    @Override
    public Tuple2<Integer, byte[]> next() {
      int partition = partitionOfRange[range];
      int size = 0;
      try {
        while (hasNext() && partitionOfRange[range] == partition && size < JOINED_SIZE) {
          int length = in.readInt();
          if (size + length > joined.length) {
            joined = Arrays.copyOf(joined, JOINED_SIZE + length);
          }
          in.readFully(joined, size, length);
          size += length;
          range = in.readInt();
        }
        if (!hasNext()) {
          close();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return new Tuple2<>(partition, Arrays.copyOf(joined, size));
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
