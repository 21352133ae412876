package dev.seine.io.path;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Local files as other programs treat them: no {@code .crc} files, and the umask decides modes. */
final class PlainLocalFileSystem extends RawLocalFileSystem {
  PlainLocalFileSystem(Configuration conf) throws IOException {
    initialize(getUri(), conf);
  }

  /** Hadoop would fork {@code chmod} for every new file. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /** Atomic, also onto an existing file. Hadoop would fall back on a copy. */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
    return true;
  }
}
