package dev.seine.job.commit;

import dev.seine.io.path.Location;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/**
 * Makes one file of pieces on HDFS by handing their blocks over, so that no record is copied. What
 * is written to it, a header and an ending, becomes small pieces in between.
 */
final class BlockJoiner extends ByteArrayOutputStream {
  /** The name node is locked while it joins. */
  private static final int PIECES_AT_ONCE = 500;

  private final Location workspace;
  private final FileSystem fileSystem;
  private final List<Path> pieces = new ArrayList<>();

  BlockJoiner(Location workspace) {
    this.workspace = workspace;
    fileSystem = workspace.fileSystem();
  }

  /** HDFS does not join encrypted files, and short erasure-coded blocks would waste room. */
  static boolean suits(Location workspace) throws IOException {
    if (!(workspace.fileSystem() instanceof DistributedFileSystem)) {
      return false;
    }
    FileStatus status = workspace.fileSystem().getFileStatus(workspace.path());
    return !status.isEncrypted() && !status.isErasureCoded();
  }

  /** Takes over a file of the workspace, and returns its size. */
  long add(Path piece) throws IOException {
    storeWritten();
    long size = fileSystem.getFileStatus(piece).getLen();
    if (size > 0) {
      pieces.add(piece);
    }
    return size;
  }

  private void storeWritten() throws IOException {
    if (size() > 0) {
      Path piece = workspace.child("written-" + pieces.size()).path();
      try (OutputStream out = fileSystem.create(piece)) {
        writeTo(out);
      }
      reset();
      pieces.add(piece);
    }
  }

  /** Joins all, and returns the name of the whole in the workspace. */
  String join() throws IOException {
    storeWritten();
    for (int from = 1; from < pieces.size(); from += PIECES_AT_ONCE) {
      List<Path> next = pieces.subList(from, Math.min(pieces.size(), from + PIECES_AT_ONCE));
      fileSystem.concat(pieces.get(0), next.toArray(Path[]::new));
    }
    return pieces.get(0).getName();
  }
}
