package dev.seine.reads.split;

import dev.seine.io.path.InputFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The chunk files that hold the text of streams until tasks have read it. Thread-safe. */
final class Staging implements Closeable {
  private final Path directory;
  private final Configuration conf;
  private final int maxSplits;
  private final String prefix = "reads-" + UUID.randomUUID() + "-";
  private final Set<Path> live = new HashSet<>();
  private long made;
  private boolean closed;

  /** Holds the chunks of at most {@code maxSplits} splits at a time. */
  Staging(Path directory, Configuration conf, int maxSplits) {
    this.directory = directory;
    this.conf = conf;
    this.maxSplits = maxSplits;
  }

  /** Waits until there is room for another split of so many chunks. */
  synchronized void awaitRoom(int chunksPerSplit) throws InterruptedIOException {
    try {
      while (live.size() >= maxSplits * chunksPerSplit) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting to stage reads");
    }
  }

  /** The qualified path of a chunk that is yet to be created. */
  synchronized Path newChunk() throws IOException {
    Path chunk = new Path(directory, prefix + made++);
    return InputFile.isLocal(chunk) ? chunk : chunk.getFileSystem(conf).makeQualified(chunk);
  }

  synchronized OutputStream create(Path chunk) throws IOException {
    if (closed) {
      throw new InterruptedIOException("the feed is closed");
    }
    live.add(chunk);
    if (InputFile.isLocal(chunk)) {
      Files.createDirectories(InputFile.localFile(chunk.getParent()).toPath());
      return Files.newOutputStream(InputFile.localFile(chunk).toPath());
    }
    FileSystem fs = chunk.getFileSystem(conf);
    return fs.create(chunk, false);
  }

  /** Deletes the file if it is one of these chunks. */
  synchronized void release(Path file) throws IOException {
    if (!live.remove(file)) {
      return;
    }
    notifyAll();
    if (InputFile.isLocal(file)) {
      Files.deleteIfExists(InputFile.localFile(file).toPath());
    } else {
      file.getFileSystem(conf).delete(file, false);
    }
  }

  /** Deletes every chunk that is left. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    for (Path chunk : List.copyOf(live)) {
      release(chunk);
    }
  }
}
