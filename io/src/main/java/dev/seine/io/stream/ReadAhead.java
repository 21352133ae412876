package dev.seine.io.stream;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** A stream that a thread of its own opens and reads, a bounded way ahead of its consumer. */
public final class ReadAhead extends BlockStream {
  private static final int BLOCK = 256 << 10;

  /** A block that is not full is the last. */
  private static final class Block {
    final byte[] bytes = new byte[BLOCK];
    int size;
  }

  private final BlockingQueue<Block> filled = new LinkedBlockingQueue<>();
  private final BlockingQueue<Block> free = new LinkedBlockingQueue<>();
  private final Thread thread;
  private volatile @Nullable Throwable failure;
  private @Nullable Block current;
  private int position;

  public ReadAhead(String name, int bytesAhead, Callable<InputStream> opener) {
    thread = new Thread(() -> produce(opener, bytesAhead / BLOCK), "seine-read " + name);
    thread.setDaemon(true);
    thread.start();
  }

  private void produce(Callable<InputStream> opener, int maxBlocks) {
    Block block = new Block();
    try (InputStream in = opener.call()) {
      for (int blocks = 1; fill(block, in); ) {
        Block next = blocks < maxBlocks ? free.poll() : free.take();
        if (next == null) {
          next = new Block();
          blocks++;
        }
        filled.add(block);
        block = next;
        block.size = 0;
      }
    } catch (Throwable e) {
      failure = e;
    }
    filled.add(block);
    if (block.size == BLOCK) {
      filled.add(new Block());
    }
  }

  private static boolean fill(Block block, InputStream in) throws IOException {
    while (block.size < BLOCK) {
      int count = in.read(block.bytes, block.size, BLOCK - block.size);
      if (count < 0) {
        return false;
      }
      block.size += count;
    }
    return true;
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    if (current == null || position == BLOCK) {
      if (current != null) {
        free.add(current);
      }
      current = take();
      position = 0;
    }
    if (position == current.size) {
      rethrow(failure);
      return -1;
    }
    int count = Math.min(length, current.size - position);
    System.arraycopy(current.bytes, position, into, offset, count);
    position += count;
    return count;
  }

  private Block take() throws InterruptedIOException {
    try {
      return filled.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for input");
    }
  }

  /** Throws what another thread caught, if anything, as it is. */
  public static void rethrow(@Nullable Throwable failure) throws IOException {
    if (failure instanceof IOException e) {
      throw e;
    }
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
    if (failure != null) {
      throw new IOException(failure);
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
