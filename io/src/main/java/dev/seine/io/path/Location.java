package dev.seine.io.path;

import dev.seine.io.InputException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A path that may or may not exist yet, on any of Hadoop's file systems.
 *
 * @param name what messages call it: the path as the user wrote it
 * @param path the same, fully qualified
 */
public record Location(String name, Path path, FileSystem fileSystem) {
  /** A local path or a URI. No character in it is a pattern, and a name may hold a colon. */
  public static Location of(String given, Configuration conf) throws IOException {
    if (given.isEmpty()) {
      throw new InputException("a path is empty");
    }
    try {
      int colon = given.indexOf(':');
      boolean hasScheme = colon > 0 && given.indexOf('/') == colon + 1;
      Path path = hasScheme ? new Path(given) : new Path(null, null, given);
      URI uri = hasScheme ? path.toUri() : FileSystem.getDefaultUri(conf);
      if (!"file".equals(uri.getScheme())) {
        FileSystem remote = Connectors.open(given, path, conf);
        return new Location(given, remote.makeQualified(path), remote);
      }
      File file = new File(hasScheme ? uri.getPath() : given).getAbsoluteFile();
      // Path drops "link/.." as text, where the operating system would follow the link.
      File resolved = given.contains("..") ? file.getCanonicalFile() : file;
      Path local = new Path("file", null, resolved.getPath());
      return new Location(given, local, new PlainLocalFileSystem(conf));
    } catch (IllegalArgumentException e) {
      throw new InputException(given + ": not a usable path: " + InputFile.firstLine(e), e);
    }
  }

  /** An entry of this directory. */
  public Location child(String child) {
    URI uri = path.toUri();
    return new Location(
        name + (name.endsWith("/") ? "" : "/") + child,
        new Path(uri.getScheme(), uri.getAuthority(), uri.getPath() + "/" + child),
        fileSystem);
  }

  /** The directory that holds it; the root for the root. */
  public Location parent() {
    Path parent = path.isRoot() ? path : path.getParent();
    String shown = InputFile.isLocal(parent) ? parent.toUri().getPath() : parent.toString();
    return new Location(shown, parent, fileSystem);
  }

  /** What is there, or null. */
  public @Nullable FileStatus status() throws IOException {
    try {
      return fileSystem.getFileStatus(path);
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  /** The names in this directory, sorted. */
  public List<String> list() throws IOException {
    return Arrays.stream(fileSystem.listStatus(path))
        .map(entry -> entry.getPath().getName())
        .sorted()
        .toList();
  }

  /**
   * Refuses to replace this file if it is one of {@code inputs}, under whatever name, or if it is
   * not a regular file.
   */
  public void requireReplaceable(List<Path> inputs) throws IOException {
    FileStatus status = status();
    if (status == null) {
      return;
    }
    if (status.isDirectory()) {
      throw new InputException(name + ": is a directory, which a file cannot replace");
    }
    boolean local = InputFile.isLocal(path);
    if (local && !InputFile.localFile(path).isFile()) {
      throw new InputException(name + ": is a device or a pipe, which a file cannot replace");
    }
    for (Path input : inputs) {
      boolean same =
          (local && InputFile.isLocal(input))
              ? Files.isSameFile(
                  InputFile.localFile(path).toPath(), InputFile.localFile(input).toPath())
              : isSameRemote(status, input);
      if (same) {
        throw new InputException(name + ": is an input of this run, and is never overwritten");
      }
    }
  }

  /** One file system can go by several authorities, so the file itself is compared. */
  private boolean isSameRemote(FileStatus status, Path input) throws IOException {
    if (!input.toUri().getPath().equals(path.toUri().getPath())) {
      return false;
    }
    FileStatus other = input.getFileSystem(fileSystem.getConf()).getFileStatus(input);
    return other.getLen() == status.getLen()
        && other.getModificationTime() == status.getModificationTime();
  }
}
