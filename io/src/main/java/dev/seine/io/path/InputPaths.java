package dev.seine.io.path;

import dev.seine.io.InputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobFilter;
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
          ".fai", ".gzi", ".dict", ".md5", ".bai", ".csi", ".crai", ".sbi", ".amb", ".ann", ".bwt",
          ".pac", ".sa");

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
      } catch (AccessControlException e) {
        throw new InputException(path + ": cannot be read: " + InputFile.firstLine(e), e);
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
    int before = files.size();
    Location location = Location.of(given, conf);
    boolean exists = stat(location) != null;
    for (Location match : exists ? List.of(location) : glob(location)) {
      addTree(match);
    }
    if (files.size() == before) {
      String cause = isPattern(given) ? "no file matches" : "no such file or directory";
      throw new InputException(given + ": " + (exists ? "the directory holds no files" : cause));
    }
  }

  private void addTree(Location location) throws IOException {
    Entry entry = stat(location);
    if (entry == null) {
      throw new InputException(location.name() + ": no such file or directory (a broken link?)");
    }
    if (!entry.directory()) {
      files.add(new InputFile(location.name(), location.path(), entry.size(), entry.pipe()));
      return;
    }
    for (Location child : children(location)) {
      addTree(child);
    }
  }

  /** A part of the path that exists as it is written is not a pattern. */
  private static List<Location> glob(Location pattern) throws IOException {
    if (pattern.path().isRoot()) {
      return List.of(pattern);
    }
    String name = pattern.path().getName();
    List<Location> matches = new ArrayList<>();
    for (Location parent : glob(pattern.parent())) {
      Entry entry = stat(parent);
      if (entry == null || !entry.directory()) {
        continue;
      }
      if (stat(parent.child(name)) != null) {
        matches.add(parent.child(name));
      } else if (isPattern(name)) {
        GlobFilter filter = filter(pattern);
        children(parent).stream().filter(c -> filter.accept(c.path())).forEach(matches::add);
      }
    }
    return matches;
  }

  private static GlobFilter filter(Location pattern) {
    try {
      return new GlobFilter(pattern.path().getName());
    } catch (IOException e) {
      throw new InputException(pattern.name() + ": no such file, and not a valid pattern", e);
    }
  }

  private static boolean isPattern(String name) {
    return name.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  private static @Nullable Entry stat(Location location) throws IOException {
    if (InputFile.isLocal(location.path())) {
      File file = InputFile.localFile(location.path());
      boolean regular = file.isFile();
      return file.exists()
          ? new Entry(file.isDirectory(), regular ? file.length() : 0, !regular)
          : null;
    }
    FileStatus status = location.status();
    return status == null ? null : new Entry(status.isDirectory(), status.getLen(), false);
  }

  private static List<Location> children(Location directory) throws IOException {
    List<String> names;
    if (InputFile.isLocal(directory.path())) {
      String[] local = InputFile.localFile(directory.path()).list();
      if (local == null) {
        throw new InputException(directory.name() + ": the directory cannot be read");
      }
      names = List.of(local);
    } else {
      names = directory.list();
    }
    return names.stream().filter(InputPaths::isData).sorted().map(directory::child).toList();
  }

  private static boolean isData(String name) {
    return !name.startsWith(".")
        && !name.equals("_SUCCESS")
        && COMPANIONS.stream().noneMatch(name::endsWith);
  }
}
