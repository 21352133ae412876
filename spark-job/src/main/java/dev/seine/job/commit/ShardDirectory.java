package dev.seine.job.commit;

import dev.seine.io.InputException;
import dev.seine.io.path.Location;
import dev.seine.io.path.OutputFiles;
import dev.seine.io.path.Workspace;
import dev.seine.job.task.Outcome;
import dev.seine.output.OutputOptions;
import dev.seine.output.summary.Summary;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** A directory of complete files, then the summary, and {@code _SUCCESS} last. */
final class ShardDirectory extends Destination {
  private static final String SUCCESS = "_SUCCESS";

  /** A shard, or an index that was made for one and would mislead beside its successor. */
  private static final Pattern SHARD =
      Pattern.compile("part-[0-9]{5,}(\\.(sam|bam|cram|parquet|bai|csi|crai|sbi)){1,2}");

  private static final int LEAST_DIGITS = 5;

  private final Target target;
  private final OutputOptions options;
  private final List<String> shards = new ArrayList<>();

  ShardDirectory(Target target, OutputOptions options, Configuration conf) throws IOException {
    super(checkedWorkspace(target), conf);
    this.target = target;
    this.options = options;
  }

  private static Workspace checkedWorkspace(Target target) throws IOException {
    earlierOutput(target);
    return new Workspace(target.location(), SUCCESS);
  }

  /** The files to replace, {@code _SUCCESS} first. Refuses a directory that holds any others. */
  private static List<String> earlierOutput(Target target) throws IOException {
    Location directory = target.location();
    FileStatus status = directory.status();
    if (status == null) {
      return List.of();
    }
    if (!status.isDirectory()) {
      throw new InputException(
          directory.name()
              + ": is a file; give a directory, or a name that ends in .sam, .bam or .cram");
    }
    List<String> names = new ArrayList<>(directory.list());
    // Hidden files belong to workspaces, desktops or version control, and stay.
    names.removeIf(name -> name.startsWith("."));
    // The summary is published first and removed last, so even half a commit is known by it.
    boolean ours = names.contains(SUMMARY);
    for (String name : names) {
      if (!ours || !(isShard(name) || List.of(SUMMARY, REPORT, SUCCESS).contains(name))) {
        throw new InputException(
            "%s: holds %s, which is not Seine's output, so the directory is never overwritten"
                .formatted(directory.name(), name));
      }
    }
    if (names.remove(SUCCESS)) {
      names.add(0, SUCCESS);
    }
    if (names.remove(SUMMARY)) {
      names.add(SUMMARY);
    }
    target.requireRemovable(directory, names);
    return names;
  }

  private static boolean isShard(String name) {
    return SHARD.matcher(name).matches();
  }

  @Override
  public void add(Outcome outcome) {
    shards.add(outcome.file);
  }

  @Override
  public void commit(Summary summary) throws IOException {
    if (shards.isEmpty()) {
      shards.add("empty");
      try (OutputStream out = OutputFiles.create(staged("empty"), conf)) {
        options.writeEmpty(out);
      }
    }
    stage(summary);
    OutputFiles.create(staged(SUCCESS), conf).close();
    Map<String, String> files = new LinkedHashMap<>();
    files.put(SUMMARY, SUMMARY);
    // All numbers have one width, so that name order is input order.
    int digits = Math.max(LEAST_DIGITS, Integer.toString(shards.size() - 1).length());
    for (int shard = 0; shard < shards.size(); shard++) {
      String number = Integer.toString(shard);
      String padded = "0".repeat(digits - number.length()) + number;
      files.put("part-" + padded + options.format().extension(), shards.get(shard));
    }
    files.put(REPORT, REPORT);
    files.put(SUCCESS, SUCCESS);
    workspace.publish(earlierOutput(target), files);
  }
}
