package dev.seine.job.commit;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.path.Location;
import dev.seine.io.path.StreamTarget;
import dev.seine.io.path.Workspace;
import dev.seine.job.task.Outcome;
import dev.seine.output.OutputOptions;
import dev.seine.output.summary.Summary;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Where a job's files end up. Until {@link #commit}, everything lies in a hidden workspace and
 * earlier output is untouched. Closing it without a commit leaves no trace.
 */
public abstract sealed class Destination implements Closeable
    permits ShardDirectory, MergedFile, MergedStream {
  static final String SUMMARY = "_summary.json";
  static final String REPORT = "_report.html";

  public final Workspace workspace;
  final Configuration conf;

  Destination(Workspace workspace, Configuration conf) {
    this.workspace = workspace;
    this.conf = conf;
  }

  /** Refuses a place that must not be written, and otherwise makes the workspace. */
  public static Destination open(
      OutputRequest request, OutputOptions options, List<Path> inputs, Configuration conf)
      throws IOException {
    StreamTarget stream = StreamTarget.of(request.path());
    if (stream != null) {
      return new MergedStream(stream, options, conf);
    }
    Target target = new Target(Location.of(request.path(), conf), request.overwrite(), inputs);
    return request.merged()
        ? new MergedFile(target, options, conf)
        : new ShardDirectory(target, options, conf);
  }

  /** Takes the next file in order. */
  public abstract void add(Outcome outcome) throws IOException;

  /** Publishes the output with its summary. */
  public abstract void commit(Summary summary) throws IOException;

  final Path staged(String file) {
    return workspace.root().child(file).path();
  }

  final void stage(Summary summary) throws IOException {
    summary.write(staged(SUMMARY), staged(REPORT), conf);
  }

  @Override
  public void close() throws IOException {
    workspace.close();
  }

  /** The path that the user gave, and what may be replaced there. */
  record Target(Location location, boolean overwrite, List<Path> inputs) {
    /** Refuses to remove these entries of a directory, unless that is allowed. */
    void requireRemovable(Location directory, List<String> names) throws IOException {
      for (String name : names) {
        directory.child(name).requireReplaceable(inputs);
      }
      if (!overwrite && !names.isEmpty()) {
        throw new InputException(
            Message.of("%s: already exists; add {overwrite} to replace it", location.name()));
      }
    }
  }
}
