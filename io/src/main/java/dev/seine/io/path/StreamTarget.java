package dev.seine.io.path;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An output that is written to and never replaced: a descriptor, a named pipe or a device. */
public final class StreamTarget {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final Pattern DESCRIPTOR =
      Pattern.compile("/dev/std(out|err)|/dev/fd/[0-9]+|/proc/[^/]+/fd/[0-9]+");
  private static final Pattern FIRST_DESCRIPTOR =
      Pattern.compile("/dev/stdout|/dev/fd/1|/proc/self/fd/1");
  private static final int MAX_LINKS = 40;

  // The bits of a file's mode that give its type, as in stat(2).
  private static final int TYPE = 0xf000;
  private static final int PIPE = 0x1000;
  private static final int CHARACTER_DEVICE = 0x2000;
  private static final int SOCKET = 0xc000;

  private final Path path;

  private StreamTarget(Path path) {
    this.path = path;
  }

  /** The stream that a user's path stands for, or null if it is a file, a directory or new. */
  public static @Nullable StreamTarget of(String given) {
    if (given.equals("-")) {
      return new StreamTarget(STANDARD_OUTPUT);
    }
    try {
      Path path = Path.of(given.replaceFirst("^file:/+", "/")).toAbsolutePath();
      // A descriptor is told by its name, because it may lead to a regular file.
      for (int links = 0; links < MAX_LINKS; links++) {
        if (DESCRIPTOR.matcher(path.normalize().toString()).matches()) {
          return new StreamTarget(path.normalize());
        }
        if (!Files.isSymbolicLink(path)) {
          break;
        }
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
      int type = type(path);
      return type == PIPE || type == CHARACTER_DEVICE ? new StreamTarget(path) : null;
    } catch (IOException | InvalidPathException notLocal) {
      return null;
    }
  }

  private static int type(Path path) {
    try {
      return (int) Files.getAttribute(path, "unix:mode") & TYPE;
    } catch (IOException | UnsupportedOperationException unknown) {
      return 0;
    }
  }

  /** Whether it is standard output, which stays open. */
  public boolean isStandardOutput() {
    return FIRST_DESCRIPTOR.matcher(path.toString()).matches();
  }

  /** Whether a write can fail for one cause only: that nobody reads any more. */
  public boolean isPipe() {
    int type = type(path);
    return type == PIPE || type == SOCKET;
  }

  /** Waits, if it is a named pipe, until that has a reader. */
  public FileOutputStream open() throws IOException {
    return isStandardOutput()
        ? new FileOutputStream(FileDescriptor.out)
        : new FileOutputStream(path.toFile(), true);
  }
}
