package dev.seine.cli.scheme;

import dev.seine.io.InputException;
import dev.seine.io.path.Connectors;
import dev.seine.io.path.Location;
import dev.seine.schemes.Catalogue;
import dev.seine.schemes.SchemeException;
import dev.seine.schemes.SchemeFile;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;

/** Reads and writes scheme files. Hadoop, which is slow to load, is used only for a URI. */
final class SchemeFiles {
  private SchemeFiles() {}

  /** The file's bytes, or enough of them to show that it is too long. */
  static byte[] read(String path) {
    try {
      if (!exists(path)) {
        throw new InputException(
            "%s: no such scheme file, and not one of the names auto, %s"
                .formatted(path, String.join(", ", Catalogue.labels())));
      }
      try (InputStream in = isUri(path) ? Remote.open(path) : new FileInputStream(path)) {
        return in.readNBytes(SchemeFile.MAX_BYTES + 1);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw failure(path, "read", e);
    }
  }

  /** Refuses, before the work is done, to replace what it was not asked to, or a foreign file. */
  static void requireWritable(String path, boolean overwrite) {
    try {
      if (!exists(path)) {
        return;
      }
    } catch (IOException | IllegalArgumentException e) {
      throw failure(path, "write", e);
    }
    if (!overwrite) {
      throw new InputException(path + ": already exists; use --overwrite to replace it");
    }
    byte[] content = read(path);
    try {
      if (content.length > 0) {
        SchemeFile.read(path, content);
      }
    } catch (SchemeException e) {
      throw new InputException(path + ": not a scheme file, so --overwrite leaves it alone", e);
    }
  }

  static void write(String path, String text) {
    try (OutputStream out = isUri(path) ? Remote.create(path) : create(new File(path))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException | IllegalArgumentException e) {
      throw failure(path, "write", e);
    }
  }

  private static OutputStream create(File file) throws IOException {
    Files.createDirectories(file.getCanonicalFile().toPath().getParent());
    return new FileOutputStream(file);
  }

  private static boolean exists(String path) throws IOException {
    return isUri(path) ? Remote.exists(path) : new File(path).exists();
  }

  private static boolean isUri(String path) {
    int colon = path.indexOf(":/");
    return colon > 0 && path.indexOf('/') > colon;
  }

  private static InputException failure(String path, String action, Exception e) {
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return new InputException(path + ": cannot " + action + " the scheme file: " + cause, e);
  }

  /** Apart, so that Hadoop's classes are loaded only when it is used. */
  private static final class Remote {
    static boolean exists(String uri) throws IOException {
      return Location.of(uri, Connectors.configuration()).status() != null;
    }

    static InputStream open(String uri) throws IOException {
      Location file = Location.of(uri, Connectors.configuration());
      return file.fileSystem().open(file.path());
    }

    static OutputStream create(String uri) throws IOException {
      Location file = Location.of(uri, Connectors.configuration());
      return file.fileSystem().create(file.path(), true);
    }
  }
}
