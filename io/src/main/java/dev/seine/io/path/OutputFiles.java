package dev.seine.io.path;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Streams on Hadoop paths. Local files are opened directly, because Hadoop's local file system sums
 * every byte, leaves a {@code .crc} file beside each file and forks {@code chmod}.
 */
public final class OutputFiles {
  private OutputFiles() {}

  /** Creates or empties a file, and makes its directory if need be. The stream has no buffer. */
  public static OutputStream create(Path path, Configuration conf) throws IOException {
    FileSystem fileSystem = path.getFileSystem(conf);
    if (fileSystem instanceof LocalFileSystem local) {
      File file = local.pathToFile(path);
      if (!file.getParentFile().isDirectory()) {
        Files.createDirectories(file.toPath().getParent());
      }
      return new FileOutputStream(file);
    }
    return fileSystem.create(path, true);
  }

  public static InputStream open(Path path, Configuration conf) throws IOException {
    FileSystem fileSystem = path.getFileSystem(conf);
    return fileSystem instanceof LocalFileSystem local
        ? new FileInputStream(local.pathToFile(path))
        : fileSystem.open(path);
  }
}
