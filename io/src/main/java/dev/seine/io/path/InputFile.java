package dev.seine.io.path;

import dev.seine.io.InputException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/**
 * A file to read. Local files bypass Hadoop, whose checksum layer and small buffers are slow.
 *
 * @param name what messages call it
 * @param path its fully qualified path
 * @param size its length, or 0 for a pipe
 * @param pipe whether it can be read only once, from its start
 */
public record InputFile(String name, Path path, long size, boolean pipe) implements Serializable {
  /** What the path {@code -} stands for. */
  public static final InputFile STANDARD_INPUT =
      new InputFile("standard input", new Path("file:///dev/stdin"), 0, true);

  /** Whether a qualified path is on this machine's own file system. */
  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  /** The file behind a path that {@link #isLocal}. */
  public static File localFile(Path path) {
    return new File(path.toUri().getPath());
  }

  /** The bytes as they are stored. */
  public InputStream open(Configuration conf) throws IOException {
    return equals(STANDARD_INPUT) ? System.in : open(conf, 0);
  }

  /** The stored bytes from {@code offset} on. */
  public InputStream open(Configuration conf, long offset) throws IOException {
    try {
      return isLocal(path) ? openLocal(offset) : openRemote(conf, offset);
    } catch (FileNotFoundException | AccessControlException e) {
      throw new InputException(name + ": cannot be read: " + firstLine(e), e);
    }
  }

  private InputStream openLocal(long offset) throws IOException {
    FileInputStream in = new FileInputStream(localFile(path));
    if (offset > 0) {
      in.getChannel().position(offset);
    }
    return in;
  }

  private InputStream openRemote(Configuration conf, long offset) throws IOException {
    FSDataInputStream in = path.getFileSystem(conf).open(path);
    try {
      in.seek(offset);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    return in;
  }

  /** Hadoop puts the server's stack trace in the message of a remote failure. */
  static String firstLine(Exception e) {
    return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
  }
}
