package dev.seine.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Local files under {@code faulty:/}, where writing a chosen file goes wrong halfway. A fault that
 * has struck leaves a mark in a directory, so it strikes once, in whichever JVM gets there first.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
  enum Fault {
    /** One write fails. */
    ERROR,
    /** Every write fails. */
    DISK_FULL,
    /** The JVM dies without a word. */
    DEATH,
    /** The writer waits until it is interrupted. */
    STALL,
    /** One rename to the name fails. */
    RENAME;

    /** The options that make it strike at the files whose names start so. */
    Object[] at(String prefix) {
      return new Object[] {"--conf", "spark.hadoop.faulty." + this + "=" + prefix};
    }
  }

  /** The options that install it. */
  static Object[] marking(java.nio.file.Path marks) {
    return new Object[] {
      "--conf", "spark.hadoop.fs.faulty.impl=" + FaultyFileSystem.class.getName(),
      "--conf", "spark.hadoop.fs.faulty.impl.disable.cache=true",
      "--conf", "spark.hadoop.faulty.marks=" + marks
    };
  }

  @Override
  public URI getUri() {
    return URI.create("faulty:///");
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  private boolean aims(Fault fault, Path path) {
    return path.getName().startsWith(getConf().get("faulty." + fault, "/"));
  }

  private boolean strikes(Fault fault, Path path) throws IOException {
    if (!aims(fault, path)) {
      return false;
    }
    try {
      Files.createFile(java.nio.file.Path.of(getConf().get("faulty.marks"), fault.name()));
      return true;
    } catch (FileAlreadyExistsException e) {
      return fault == Fault.DISK_FULL;
    }
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return !strikes(Fault.RENAME, to) && super.rename(from, to);
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short replicas, long block, Progressable progress)
      throws IOException {
    OutputStream file = super.create(path, overwrite, buffer, replicas, block, progress);
    return new FSDataOutputStream(
        new FilterOutputStream(file) {
          @Override
          public void write(byte[] bytes, int from, int length) throws IOException {
            file.write(bytes, from, length / 2);
            file.flush();
            goWrong(path);
            file.write(bytes, from + length / 2, length - length / 2);
          }
        },
        null);
  }

  private void goWrong(Path path) throws IOException {
    if (strikes(Fault.ERROR, path)) {
      throw new IOException("Input/output error");
    }
    if (strikes(Fault.DISK_FULL, path)) {
      throw new IOException("No space left on device");
    }
    if (strikes(Fault.DEATH, path)) {
      Runtime.getRuntime().halt(137);
    }
    if (strikes(Fault.STALL, path)) {
      try {
        Thread.sleep(Long.MAX_VALUE);
      } catch (InterruptedException e) {
        throw new InterruptedIOException();
      }
    }
  }
}
