package dev.seine.io;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/**
 * Turns the paths that a user gave into files.
 *
 * <p>Hadoop's own expansion would lose data: it hides names with a leading underscore, takes
 * brackets in an existing name for a pattern, and passes over broken links.
 */
public final class InputPaths {
  /** Indexes and checksums that lie beside sequence files. */
  private static final List<String> COMPANIONS =
      List.of(
          ".fai", ".gzi", ".dict", ".md5", ".bai", ".csi", ".amb", ".ann", ".bwt", ".pac", ".sa");

  private record Entry(boolean directory, long size, boolean pipe) {}

  private final Configuration conf;
  private final List<InputFile> files = new ArrayList<>();

  private InputPaths(Configuration conf) {
    this.conf = conf;
  }

  /**
   * The files that these paths name, in the order given; the files of one directory or glob come in
   * name order. Every path must give at least one.
   */
  public static List<InputFile> expand(List<String> paths, Configuration conf) {
    InputPaths expansion = new InputPaths(conf);
    for (String path : paths) {
      try {
        expansion.add(path);
      } catch (UnsupportedFileSystemException | AccessControlException e) {
        throw new InputException(path + ": cannot be read: " + InputFile.firstLine(e), e);
      } catch (IllegalArgumentException e) {
        throw new InputException(path + ": not a usable path: " + InputFile.firstLine(e), e);
      } catch (IOException e) {
        throw new UncheckedIOException(path + ": " + InputFile.firstLine(e), e);
      }
    }
    return List.copyOf(expansion.files);
  }

  private void add(String given) throws IOException {
    if (given.equals("-")) {
      files.add(InputFile.STANDARD_INPUT);
      return;
    }
    if (given.isEmpty()) {
      throw new InputException("an input path is empty");
    }
    int before = files.size();
    Path path = qualify(given);
    boolean exists = stat(path) != null;
    if (exists) {
      addTree(given, path);
    } else {
      for (Path match : glob(path)) {
        addTree(display(match), match);
      }
    }
    if (files.size() == before) {
      String cause = isPattern(given) ? "no file matches" : "no such file or directory";
      throw new InputException(given + ": " + (exists ? "the directory holds no files" : cause));
    }
  }

  private Path qualify(String given) throws IOException {
    int colon = given.indexOf(':');
    boolean hasScheme = colon > 0 && given.indexOf('/') == colon + 1;
    Path path = hasScheme ? new Path(given) : new Path(null, null, given);
    URI uri = hasScheme ? path.toUri() : FileSystem.getDefaultUri(conf);
    if (!"file".equals(uri.getScheme())) {
      return path.getFileSystem(conf).makeQualified(path);
    }
    File file = new File(hasScheme ? uri.getPath() : given).getAbsoluteFile();
    // Path drops "link/.." as text, where the operating system would follow the link.
    File resolved = given.contains("..") ? file.getCanonicalFile() : file;
    return new Path("file", null, resolved.getPath());
  }

  private void addTree(String name, Path path) throws IOException {
    Entry entry = stat(path);
    if (entry == null) {
      throw new InputException(name + ": no such file or directory (a broken link?)");
    }
    if (!entry.directory()) {
      files.add(new InputFile(name, path, entry.size(), entry.pipe()));
      return;
    }
    for (String child : list(path)) {
      addTree(name + (name.endsWith("/") ? "" : "/") + child, child(path, child));
    }
  }

  /** A part of the path that exists as it is written is not a pattern. */
  private List<Path> glob(Path pattern) throws IOException {
    if (pattern.isRoot()) {
      return List.of(pattern);
    }
    List<Path> matches = new ArrayList<>();
    for (Path parent : glob(pattern.getParent())) {
      Entry entry = stat(parent);
      if (entry == null || !entry.directory()) {
        continue;
      }
      Path literal = child(parent, pattern.getName());
      if (stat(literal) != null) {
        matches.add(literal);
      } else if (isPattern(pattern.getName())) {
        GlobFilter filter = filter(pattern);
        list(parent).stream()
            .map(n -> child(parent, n))
            .filter(filter::accept)
            .forEach(matches::add);
      }
    }
    return matches;
  }

  private static GlobFilter filter(Path pattern) {
    try {
      return new GlobFilter(pattern.getName());
    } catch (IOException e) {
      throw new InputException(display(pattern) + ": no such file, and not a valid pattern", e);
    }
  }

  private static boolean isPattern(String name) {
    return name.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  private @Nullable Entry stat(Path path) throws IOException {
    if (InputFile.isLocal(path)) {
      File file = InputFile.localFile(path);
      boolean regular = file.isFile();
      return file.exists()
          ? new Entry(file.isDirectory(), regular ? file.length() : 0, !regular)
          : null;
    }
    try {
      FileStatus status = path.getFileSystem(conf).getFileStatus(path);
      return new Entry(status.isDirectory(), status.getLen(), false);
    } catch (FileNotFoundException e) {
      return null;
    }
  }

  private List<String> list(Path directory) throws IOException {
    String[] names;
    if (InputFile.isLocal(directory)) {
      names = InputFile.localFile(directory).list();
      if (names == null) {
        throw new InputException(display(directory) + ": the directory cannot be read");
      }
    } else {
      FileStatus[] entries = directory.getFileSystem(conf).listStatus(directory);
      names = Arrays.stream(entries).map(e -> e.getPath().getName()).toArray(String[]::new);
    }
    return Arrays.stream(names).filter(InputPaths::isData).sorted().toList();
  }

  private static boolean isData(String name) {
    return !name.startsWith(".")
        && !name.equals("_SUCCESS")
        && COMPANIONS.stream().noneMatch(name::endsWith);
  }

  /** Unlike {@code new Path(parent, name)}, this allows a colon in the name. */
  private static Path child(Path parent, String name) {
    URI uri = parent.toUri();
    return new Path(uri.getScheme(), uri.getAuthority(), uri.getPath() + "/" + name);
  }

  private static String display(Path path) {
    return InputFile.isLocal(path) ? path.toUri().getPath() : path.toString();
  }
}
