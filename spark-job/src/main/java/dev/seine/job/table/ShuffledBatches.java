package dev.seine.job.table;

import dev.seine.align.model.ReadBatch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.stream.Stream;

/**
 * Batches as bytes, so that a shuffle can spread an input that one task must read. The bytes are
 * three ints (the input, whether paired, the reads), then for each read {@link #FIELDS} ints and
 * its name, tags, bases and qualities.
 */
final class ShuffledBatches implements Batches {
  private static final int FIELDS = 6;

  private final Iterator<byte[]> packed;

  ShuffledBatches(Iterator<byte[]> packed) {
    this.packed = packed;
  }

  static Iterator<byte[]> pack(Batches batches) {
    ReadBatch batch = new ReadBatch();
    return Stream.generate(
            () -> {
              try {
                int input = batches.next(batch);
                return input == END ? new byte[0] : pack(batch, input);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .takeWhile(bytes -> bytes.length > 0)
        .iterator();
  }

  private static byte[] pack(ReadBatch batch, int input) {
    int size = 3 * Integer.BYTES;
    for (int read = 0; read < batch.size(); read++) {
      size += FIELDS * Integer.BYTES + batch.nameLength(read) + batch.tagsLength(read);
      size += (hasQualities(batch, read) ? 2 : 1) * batch.length(read);
    }
    ByteBuffer out = ByteBuffer.allocate(size);
    out.putInt(input).putInt(batch.paired() ? 1 : 0).putInt(batch.size());
    for (int read = 0; read < batch.size(); read++) {
      out.putInt(batch.nameLength(read)).putInt(batch.tagsLength(read)).putInt(batch.length(read));
      out.putInt(hasQualities(batch, read) ? 1 : 0);
      out.putInt(batch.readGroup(read)).putInt(batch.failedChecks(read) ? 1 : 0);
      out.put(batch.data(), batch.nameOffset(read), batch.nameLength(read));
      out.put(batch.data(), batch.tagsOffset(read), batch.tagsLength(read));
      out.put(batch.data(), batch.basesOffset(read), batch.length(read));
      if (hasQualities(batch, read)) {
        out.put(batch.data(), batch.qualitiesOffset(read), batch.length(read));
      }
    }
    return out.array();
  }

  private static boolean hasQualities(ReadBatch batch, int read) {
    return batch.qualitiesOffset(read) != ReadBatch.NO_QUALITIES;
  }

  @Override
  public int next(ReadBatch batch) {
    if (!packed.hasNext()) {
      return END;
    }
    ByteBuffer in = ByteBuffer.wrap(packed.next());
    int input = in.getInt();
    batch.reset(in.array(), in.getInt() == 1);
    for (int left = in.getInt(); left > 0; left--) {
      int name = in.position() + FIELDS * Integer.BYTES;
      int tags = name + in.getInt();
      int bases = tags + in.getInt();
      int length = in.getInt();
      boolean hasQualities = in.getInt() == 1;
      int qualities = hasQualities ? bases + length : ReadBatch.NO_QUALITIES;
      batch.add(name, tags - name, tags, bases - tags, bases, length, qualities);
      batch.label(in.getInt(), in.getInt() == 1);
      in.position(bases + (hasQualities ? 2 : 1) * length);
    }
    return input;
  }
}
