package dev.seine.job.commit;

import dev.seine.io.path.Location;
import dev.seine.io.path.StreamTarget;
import dev.seine.io.path.Workspace;
import dev.seine.job.task.Outcome;
import dev.seine.job.task.SortStage;
import dev.seine.output.Merger;
import dev.seine.output.OutputOptions;
import dev.seine.output.summary.Summary;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Standard output, or another pipe. Each piece is sent and deleted while later tasks run. */
final class MergedStream extends Destination {
  private final StreamTarget target;
  private final OutputOptions options;
  private @Nullable OutputStream out;
  private @Nullable Merger merger;

  MergedStream(StreamTarget target, OutputOptions options, Configuration conf) throws IOException {
    super(
        new Workspace(Location.of("file:" + SortStage.scratch().toAbsolutePath(), conf), "-"),
        conf);
    this.target = target;
    this.options = options;
  }

  /** Starts late, so that a run that is refused has sent no header. */
  private Merger merger() throws IOException {
    if (merger == null) {
      out = target.open();
      merger = new Merger(options, out);
    }
    return merger;
  }

  @Override
  public void add(Outcome outcome) throws IOException {
    Path piece = staged(outcome.file);
    try {
      merger().append(piece, conf);
    } catch (IOException e) {
      throw explained(e);
    }
    workspace.root().fileSystem().delete(piece, false);
  }

  @Override
  public void commit(Summary summary) throws IOException {
    try {
      merger().finish();
    } catch (IOException e) {
      throw explained(e);
    }
  }

  /** Java has no type for a broken pipe, and its message follows the locale. */
  private IOException explained(IOException e) {
    boolean inWriting =
        !(e instanceof FileNotFoundException || e instanceof ClosedByInterruptException);
    return inWriting && target.isPipe() ? new ReaderGoneException(e) : e;
  }

  @Override
  public void close() throws IOException {
    try {
      if (out != null && !target.isStandardOutput()) {
        out.close();
      }
    } finally {
      super.close();
    }
  }
}
