package dev.seine.io.path;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.io.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.security.AccessControlException;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * A hidden directory in which files are written until all are whole, and are then published by
 * renaming. It lies in the directory they are meant for, so on the same device. Closing it, or a
 * signal to the JVM, removes it.
 */
public final class Workspace implements Closeable {
  private static final String PREFIX = ".seine-";

  /** Before Spark stops (40) and Hadoop closes its file systems (10). */
  private static final int HOOK_PRIORITY = 100;

  private static final int SECONDS_TO_UNWIND = 5;

  private record Move(Path from, Path to) {}

  private final Location directory;
  private final Location root;
  private final FileSystem fileSystem;
  private final String family;

  private final boolean createdDirectory;

  private final Thread owner = Thread.currentThread();
  private final Runnable hook = this::abandon;
  private final CountDownLatch closed = new CountDownLatch(1);
  private boolean holdsOldFiles;

  /**
   * Makes a workspace in {@code directory}, and that too if need be.
   *
   * @param purpose tells this output's workspaces from those of others in the same directory
   */
  public Workspace(Location directory, String purpose) throws IOException {
    this.directory = directory;
    fileSystem = directory.fileSystem();
    family = PREFIX + digest(purpose) + "-";
    root = directory.child(family + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      createdDirectory = directory.status() == null;
      if (!fileSystem.mkdirs(root.path())) {
        throw new InputException(directory.name() + ": cannot write to this directory");
      }
    } catch (AccessControlException | ParentNotDirectoryException | FileAlreadyExistsException e) {
      throw new InputException(
          directory.name() + ": cannot write to this directory: " + InputFile.firstLine(e), e);
    }
    ShutdownHookManager.get().addShutdownHook(hook, HOOK_PRIORITY, 1, TimeUnit.MINUTES);
  }

  /** A name may be too long to add to. No two may share a digest: a run removes its family. */
  private static String digest(String purpose) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(purpose.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no SHA-256", e);
    }
  }

  /** Whether a directory entry of this name is a workspace. */
  public static boolean isWorkspace(String name) {
    return name.startsWith(PREFIX);
  }

  /** The workspace's own directory. */
  public Location root() {
    return root;
  }

  /**
   * Moves files into the directory. If that fails, the directory is put back as it was.
   *
   * @param old names to remove first, in order; the one that marks a finished run comes first
   * @param files each new file's name in the workspace by its final name, in order; the one that
   *     marks a finished run comes last
   */
  public synchronized void publish(List<String> old, Map<String, String> files) throws IOException {
    if (closed.getCount() == 0) {
      throw new InterruptedIOException("the run was stopped");
    }
    Deque<Move> done = new ArrayDeque<>();
    try {
      holdsOldFiles = true;
      for (String name : old) {
        done.push(move(directory.child(name).path(), root.child("old-" + done.size()).path()));
      }
      for (Map.Entry<String, String> file : files.entrySet()) {
        done.push(move(root.child(file.getValue()).path(), directory.child(file.getKey()).path()));
      }
    } catch (IOException | RuntimeException e) {
      undo(done, e);
      throw e;
    }
    holdsOldFiles = false;
    removeLeftovers();
  }

  /** Moves one file into the directory: in one step, where the file system can replace a file. */
  public synchronized void replace(String name, String file) throws IOException {
    Location target = directory.child(name);
    if (fileSystem instanceof PlainLocalFileSystem) {
      move(root.child(file).path(), target.path());
    } else if (fileSystem instanceof DistributedFileSystem hdfs) {
      hdfs.rename(root.child(file).path(), target.path(), Options.Rename.OVERWRITE);
    } else {
      publish(target.status() == null ? List.of() : List.of(name), Map.of(name, file));
    }
    removeLeftovers();
  }

  private Move move(Path from, Path to) throws IOException {
    if (!fileSystem.rename(from, to)) {
      throw new IOException("cannot rename " + from + " to " + to);
    }
    return new Move(from, to);
  }

  private void undo(Deque<Move> done, Exception cause) throws IOException {
    try {
      for (Move move : done) {
        move(move.to(), move.from());
      }
      holdsOldFiles = false;
    } catch (IOException e) {
      throw new IOException(cause.getMessage() + "; the earlier output is in " + root.name(), e);
    }
  }

  /** A run that was killed outright could not remove its workspace. */
  private void removeLeftovers() throws IOException {
    for (FileStatus entry :
        fileSystem.listStatus(directory.path(), path -> path.getName().startsWith(family))) {
      if (!entry.getPath().getName().equals(root.path().getName())) {
        fileSystem.delete(entry.getPath(), true);
      }
    }
  }

  /** Lets the run unwind, so that nothing writes here any more, but does not wait long for it. */
  private void abandon() {
    owner.interrupt();
    try {
      if (!closed.await(SECONDS_TO_UNWIND, TimeUnit.SECONDS)) {
        close();
      }
    } catch (IOException | InterruptedException e) {
      System.err.println("seine: warning: cannot remove " + root.name());
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (closed.getCount() == 0) {
      return;
    }
    // Hadoop's clients refuse to work in an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      if (!holdsOldFiles) {
        fileSystem.delete(root.path(), true);
      }
      if (createdDirectory && directory.status() != null && directory.list().isEmpty()) {
        fileSystem.delete(directory.path(), false);
      }
    } finally {
      closed.countDown();
      if (!ShutdownHookManager.get().isShutdownInProgress()) {
        ShutdownHookManager.get().removeShutdownHook(hook);
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
