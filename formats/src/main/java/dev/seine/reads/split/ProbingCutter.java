package dev.seine.reads.split;

import dev.seine.io.path.InputFile;
import dev.seine.io.stream.Content.Storage;
import dev.seine.io.stream.DamagedDataException;
import dev.seine.io.stream.GzipStream;
import dev.seine.reads.parse.Boundary;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.split.FileRange.Cut;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one plain or BGZF file without reading it through: it looks at a window where a split should
 * end, and cuts at the {@link Boundary} there. Where none is proven, the split grows until one is.
 */
public final class ProbingCutter implements Cutter {
  /** A smaller window seldom holds a proof. */
  public static final int SMALLEST_WINDOW = 64 << 10;

  public static final int LARGEST_WINDOW = 128 << 10;

  private final Source source;
  private final InputFile file;
  private final boolean bgzf;
  private final Decoding decoding;
  private final Configuration conf;

  ProbingCutter(Source source, Decoding decoding, Configuration conf) {
    this.source = source;
    this.file = source.file();
    this.bgzf = source.storage() == Storage.BGZF;
    this.decoding = decoding;
    this.conf = conf;
  }

  /** Whether an input of these files can be cut this way, into splits of this size. */
  public static boolean suits(List<Source> sources, long splitSize) {
    Source source = sources.get(0);
    return sources.size() == 1
        && source.storage() != Storage.STREAM
        && !source.wrapped()
        && splitSize >= SMALLEST_WINDOW;
  }

  @Override
  public void cut(SplitSizes sizes, Sink sink) throws IOException {
    Cut from = Cut.START;
    long step = step(sizes);
    // Windows never overlap, so the cuts come in order. A short rest joins the last split.
    for (long target = step; file.size() - target > step / 4; target += step) {
      int window = (int) Math.min(step, LARGEST_WINDOW);
      Cut to =
          probe(
              file,
              bgzf,
              target,
              window,
              text -> Boundary.find(text, source.syntax(), decoding),
              conf);
      if (to != null) {
        emit(from, to, sizes, sink);
        from = to;
      }
      step = Math.max(window, step(sizes));
    }
    emit(from, new Cut(file.size(), 0), sizes, sink);
  }

  private long step(SplitSizes sizes) {
    long stored = bgzf ? sizes.next() / Source.EXPANSION : sizes.next();
    return Math.max(SMALLEST_WINDOW, stored);
  }

  private void emit(Cut from, Cut to, SplitSizes sizes, Sink sink) throws IOException {
    long recordsBefore = from.equals(Cut.START) ? 0 : FileRange.UNCOUNTED;
    long bytes = to.offset() - from.offset();
    sizes.advance(source.textBytes(bytes));
    sink.accept(
        List.of(new FileRange(file, bgzf, source.syntax(), from, to, recordsBefore)), bytes);
  }

  /** The cut at the boundary that {@code search} finds in a window of so many bytes, or null. */
  public static @Nullable Cut probe(
      InputFile file,
      boolean bgzf,
      long offset,
      int size,
      ToIntFunction<byte[]> search,
      Configuration conf)
      throws IOException {
    byte[] window;
    try (InputStream in = file.open(conf, offset)) {
      window = in.readNBytes(size);
    }
    if (!bgzf) {
      int boundary = search.applyAsInt(window);
      return boundary == Boundary.NONE ? null : new Cut(offset + boundary, 0);
    }
    // Bytes that only look like a block's header give no text. And the split before the cut
    // decodes up to exactly this offset, so it would fail on a false block, not lose reads.
    for (int block = 0; block < window.length; block++) {
      if (GzipStream.isBgzfBlock(window, block)) {
        int boundary = search.applyAsInt(inflate(window, block));
        return boundary == Boundary.NONE ? null : new Cut(offset + block, boundary);
      }
    }
    return null;
  }

  private static byte[] inflate(byte[] window, int block) throws IOException {
    byte[] text = new byte[LARGEST_WINDOW];
    int size = 0;
    InputStream blocks = new ByteArrayInputStream(window, block, window.length - block);
    try (InputStream in = BgzfStream.of(blocks, false)) {
      for (int count;
          size < text.length && (count = in.read(text, size, text.length - size)) > 0; ) {
        size += count;
      }
    } catch (DamagedDataException windowEndsInBlock) {
      return Arrays.copyOf(text, size);
    }
    return Arrays.copyOf(text, size);
  }
}
