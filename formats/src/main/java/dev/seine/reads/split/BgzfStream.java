package dev.seine.reads.split;

import dev.seine.hts.HtsjdkLog;
import dev.seine.io.stream.BlockStream;
import dev.seine.io.stream.DamagedDataException;
import dev.seine.io.stream.GzipStream;
import htsjdk.samtools.util.zip.InflaterFactory;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses BGZF a whole block at a time, which lets htsjdk's libdeflate and several threads do
 * the work. Unlike htsjdk's stream, it carries on where plain gzip has been appended.
 */
final class BgzfStream extends BlockStream {
  private static final int HEADER = GzipStream.BGZF_HEADER + 2;
  private static final int TRAILER = 8;
  private static final int MAX_TEXT = 1 << 16;
  private static final int BLOCKS_AHEAD = 64;
  private static final InflaterFactory INFLATERS = new InflaterFactory();

  static {
    HtsjdkLog.quieten();
  }

  private final InputStream in;
  private final boolean endsFile;
  private final @Nullable BlockStarts starts;
  private final @Nullable ExecutorService threads;

  /** The text of the next blocks; null for a corrupt one. */
  private final Queue<CompletableFuture<byte @Nullable []>> ahead = new ArrayDeque<>();

  private ByteBuffer current = ByteBuffer.allocate(0);
  private long storedOffset;
  private long textOffset;
  private boolean lastBlockHadText;

  /** All that follows the last whole block, once that is reached. */
  private @Nullable InputStream rest;

  private BgzfStream(
      InputStream in,
      boolean endsFile,
      @Nullable BlockStarts starts,
      @Nullable ExecutorService threads) {
    this.in = new BufferedInputStream(in, 1 << 18);
    this.endsFile = endsFile;
    this.starts = starts;
    this.threads = threads;
  }

  /** For a task: some blocks of a file, on the caller's thread. */
  static InputStream of(InputStream blocks, boolean endsFile) {
    return new BgzfStream(blocks, endsFile, null, null);
  }

  /** For the driver: a whole file, on all cores, noting where its blocks start if asked to. */
  static InputStream parallel(InputStream file, @Nullable BlockStarts starts) {
    ExecutorService threads =
        Executors.newFixedThreadPool(
            Math.min(Runtime.getRuntime().availableProcessors(), BLOCKS_AHEAD / 4),
            work -> {
              Thread thread = new Thread(work, "seine-inflate");
              thread.setDaemon(true);
              return thread;
            });
    return new BgzfStream(file, true, starts, threads);
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    while (!current.hasRemaining()) {
      while (rest == null && ahead.size() < (threads == null ? 1 : BLOCKS_AHEAD)) {
        fetch();
      }
      if (ahead.isEmpty() && rest != null) {
        return rest.read(into, offset, length);
      }
      byte[] text = ahead.remove().join();
      if (text == null) {
        throw new DamagedDataException("the gzip data is corrupt (a BGZF block fails its check)");
      }
      current = ByteBuffer.wrap(text);
    }
    int count = Math.min(length, current.remaining());
    current.get(into, offset, count);
    return count;
  }

  private void fetch() throws IOException {
    if (starts != null) {
      starts.add(textOffset, storedOffset);
    }
    in.mark(MAX_TEXT + 1);
    ByteBuffer block = wholeBlock();
    if (block == null) {
      in.reset();
      rest = GzipStream.continuing(in, endsFile, lastBlockHadText);
      return;
    }
    int textSize = block.getInt(block.limit() - 4);
    storedOffset += HEADER + block.limit();
    textOffset += textSize;
    lastBlockHadText = textSize > 0;
    ahead.add(
        threads == null
            ? CompletableFuture.completedFuture(inflate(block))
            : CompletableFuture.supplyAsync(() -> inflate(block), threads));
  }

  /** The next block without its header, or null if what comes next is not a regular block. */
  private @Nullable ByteBuffer wholeBlock() throws IOException {
    ByteBuffer header = read(HEADER);
    if (header.limit() < HEADER
        || !GzipStream.isBgzfBlock(header.array(), header.arrayOffset())
        || header.getChar(10) != 6) {
      return null;
    }
    int size = header.getChar(HEADER - 2) + 1 - HEADER;
    ByteBuffer block = read(Math.max(0, size));
    boolean whole = size >= TRAILER && block.limit() == size;
    return whole && Integer.compareUnsigned(block.getInt(size - 4), MAX_TEXT) <= 0 ? block : null;
  }

  private ByteBuffer read(int size) throws IOException {
    byte[] bytes = new byte[size];
    return ByteBuffer.wrap(bytes, 0, in.readNBytes(bytes, 0, size)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte @Nullable [] inflate(ByteBuffer block) {
    int trailer = block.limit() - TRAILER;
    byte[] text = new byte[block.getInt(trailer + 4)];
    Inflater inflater = INFLATERS.makeInflater(true);
    try {
      inflater.setInput(block.array(), block.arrayOffset(), trailer);
      int size = text.length == 0 ? 0 : inflater.inflate(text, 0, text.length);
      CRC32 crc = new CRC32();
      crc.update(text);
      return size == text.length && (int) crc.getValue() == block.getInt(trailer) ? text : null;
    } catch (DataFormatException e) {
      return null;
    } finally {
      inflater.end();
    }
  }

  @Override
  public void close() throws IOException {
    if (threads != null) {
      threads.shutdownNow();
    }
    (rest == null ? in : rest).close();
  }
}
