package dev.seine.index.store;

import dev.seine.index.FmIndex;
import dev.seine.index.IndexFile;
import dev.seine.index.IndexHeader;
import dev.seine.index.Reference;
import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.path.InputFile;
import dev.seine.io.path.Location;
import dev.seine.io.path.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Index files on any of Hadoop's file systems. */
public final class IndexStore {
  private IndexStore() {}

  /** Refuses a place that {@link #write} could not or should not write, before the long build. */
  public static void checkTarget(Location target, boolean overwrite, List<Path> inputs)
      throws IOException {
    target.requireReplaceable(inputs);
    if (!overwrite && target.status() != null) {
      throw new InputException(
          Message.of("%s: already exists; add {overwrite} to replace it", target.name()));
    }
    workspace(target).close();
  }

  /** Writes an index. A reader sees the whole new file, or whatever was there before. */
  public static void write(FmIndex index, Location target) throws IOException {
    try (Workspace workspace = workspace(target)) {
      try (OutputStream out = target.fileSystem().create(workspace.root().child("index").path())) {
        IndexFile.write(index, out);
      }
      workspace.replace(target.path().getName(), "index");
    }
  }

  private static Workspace workspace(Location target) throws IOException {
    return new Workspace(target.parent(), target.path().getName());
  }

  /** The file of an index that is to be read. */
  public static InputFile find(Location location) throws IOException {
    FileStatus status = location.status();
    if (status == null) {
      throw new InputException(location.name() + ": no such index; make one with `seine index`");
    }
    if (status.isDirectory()) {
      throw new InputException(location.name() + ": is a directory, not a Seine index");
    }
    return new InputFile(location.name(), location.path(), status.getLen(), false);
  }

  /** Reads the header, and checks the file's length against it. */
  public static IndexHeader readHeader(InputFile file, Configuration conf) throws IOException {
    IndexHeader header;
    try (InputStream in = file.open(conf)) {
      header = IndexFile.readHeader(in, file.name());
    }
    if (file.size() != header.fileSize()) {
      String fault = file.size() < header.fileSize() ? "truncated" : "damaged";
      throw new InputException(
          "%s: the index is %s: it has %d bytes, not %d; copy or build it again"
              .formatted(file.name(), fault, file.size(), header.fileSize()));
    }
    return header;
  }

  /** Reads an index's reference without the rest, and checks it against its checksums. */
  public static Reference readReference(InputFile file, Configuration conf) throws IOException {
    try (InputStream in = file.open(conf)) {
      return IndexFile.readReference(in, file.name());
    }
  }

  /** Reads a whole index, and checks it against its checksums. */
  public static FmIndex read(InputFile file, Configuration conf) throws IOException {
    try (InputStream in = file.open(conf)) {
      return IndexFile.read(in, file.name());
    }
  }
}
