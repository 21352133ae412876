package dev.seine.io.stream;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses bzip2 or zstd with the libraries that Spark ships. They throw a plain IOException
 * for damaged data; this class tells that from a failure of the file system beneath.
 */
final class LibraryDecoder extends BlockStream {
  /** The largest window that {@code zstd --long} writes, as a power of two. */
  private static final int ZSTD_WINDOW_LOG = 31;

  private final PeekedStream in;
  private final InputStream buffered;
  private final boolean zstd;
  private @Nullable InputStream decoder;

  private LibraryDecoder(PeekedStream in, boolean zstd) {
    this.in = in;
    this.zstd = zstd;
    buffered = zstd ? in : new BufferedInputStream(in, 1 << 16);
  }

  static InputStream bzip2(PeekedStream in) {
    return new LibraryDecoder(in, false);
  }

  static InputStream zstd(PeekedStream in) {
    return new LibraryDecoder(in, true);
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    try {
      return zstd ? readZstd(into, offset, length) : readBzip2(into, offset, length);
    } catch (IOException e) {
      if (in.failed()) {
        throw e;
      }
      throw new DamagedDataException(
          "the %s data is truncated or corrupt (%s)"
              .formatted(zstd ? "zstd" : "bzip2", e.getMessage()),
          e);
    }
  }

  private int readZstd(byte[] into, int offset, int length) throws IOException {
    if (decoder == null) {
      decoder = new ZstdInputStreamNoFinalizer(in).setLongMax(ZSTD_WINDOW_LOG);
    }
    return decoder.read(into, offset, length);
  }

  /** Takes the streams one by one, so that zeros may pad them, as they may gzip's members. */
  private int readBzip2(byte[] into, int offset, int length) throws IOException {
    int count = decoder == null ? -1 : decoder.read(into, offset, length);
    while (count < 0 && skipZeros()) {
      decoder = new BZip2CompressorInputStream(buffered, false);
      count = decoder.read(into, offset, length);
    }
    return count;
  }

  /** Says whether anything follows them. */
  private boolean skipZeros() throws IOException {
    int next;
    do {
      buffered.mark(1);
      next = buffered.read();
    } while (next == 0);
    buffered.reset();
    return next > 0;
  }

  @Override
  public void close() throws IOException {
    (decoder == null ? in : decoder).close();
  }
}
