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
  private final boolean zstd;
  private @Nullable InputStream decoder;

  private LibraryDecoder(PeekedStream in, boolean zstd) {
    this.in = in;
    this.zstd = zstd;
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
      if (decoder == null) {
        decoder =
            zstd
                ? new ZstdInputStreamNoFinalizer(in).setLongMax(ZSTD_WINDOW_LOG)
                : new BZip2CompressorInputStream(new BufferedInputStream(in, 1 << 16), true);
      }
      return decoder.read(into, offset, length);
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

  @Override
  public void close() throws IOException {
    (decoder == null ? in : decoder).close();
  }
}
