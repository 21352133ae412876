package dev.seine.job.commit;

import dev.seine.io.path.Location;
import dev.seine.io.path.OutputFiles;
import dev.seine.io.path.Workspace;
import dev.seine.job.task.Outcome;
import dev.seine.output.Merger;
import dev.seine.output.OutputOptions;
import dev.seine.output.summary.Summary;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One file. Where pieces cannot be joined in place, each is appended while later tasks run. */
final class MergedFile extends Destination {
  private static final String WHOLE = "whole";

  /** What may stand beside a file, by what is added to its name. An old index would mislead. */
  private static final List<String> COMPANIONS =
      List.of(".bai", ".csi", ".crai", ".sbi", SUMMARY, REPORT);

  /** What may also take the place of a file's extension, as in x.bai beside x.bam. */
  private static final Map<String, List<String>> SHORT_COMPANIONS =
      Map.of(".bam", List.of(".bai", ".csi"), ".cram", List.of(".crai"));

  private final Target target;
  private final OutputOptions options;
  private @Nullable OutputStream out;
  private @Nullable Merger merger;

  MergedFile(Target target, OutputOptions options, Configuration conf) throws IOException {
    super(checkedWorkspace(target), conf);
    this.target = target;
    this.options = options;
  }

  private static Workspace checkedWorkspace(Target target) throws IOException {
    earlierOutput(target);
    return new Workspace(target.location().parent(), target.location().path().getName());
  }

  /** The files to replace, the records first. */
  private static List<String> earlierOutput(Target target) throws IOException {
    Location file = target.location();
    file.requireReplaceable(target.inputs());
    String name = file.path().getName();
    List<String> names = new ArrayList<>();
    if (file.status() != null) {
      names.add(name);
      target.requireRemovable(file.parent(), names);
    }
    // Companions of a file that the user has removed are replaced without being asked.
    for (String companion : companionsOf(name)) {
      Location beside = file.parent().child(companion);
      if (beside.status() != null) {
        beside.requireReplaceable(target.inputs());
        names.add(companion);
      }
    }
    return names;
  }

  private static List<String> companionsOf(String name) {
    List<String> names = new ArrayList<>();
    COMPANIONS.forEach(added -> names.add(name + added));
    int dot = name.lastIndexOf('.');
    String extension = name.substring(dot).toLowerCase(Locale.ROOT);
    for (String other : SHORT_COMPANIONS.getOrDefault(extension, List.of())) {
      names.add(name.substring(0, dot) + other);
    }
    return names;
  }

  private Merger merger() throws IOException {
    if (merger == null) {
      Location root = workspace.root();
      out =
          BlockJoiner.suits(root) ? new BlockJoiner(root) : OutputFiles.create(staged(WHOLE), conf);
      merger = new Merger(options, out);
    }
    return merger;
  }

  @Override
  public void add(Outcome outcome) throws IOException {
    Path piece = staged(outcome.file);
    Merger whole = merger();
    if (out instanceof BlockJoiner joiner) {
      whole.pass(joiner.add(piece), outcome.fileIndex);
    } else {
      whole.append(piece, outcome.fileIndex, conf);
      workspace.root().fileSystem().delete(piece, false);
    }
  }

  @Override
  public void commit(Summary summary) throws IOException {
    merger().finish();
    String whole = out instanceof BlockJoiner joiner ? joiner.join() : WHOLE;
    closeFile();
    String name = target.location().path().getName();
    Map<String, String> files = new LinkedHashMap<>();
    Optional<String> index = merger().indexExtension();
    if (index.isPresent()) {
      try (OutputStream indexOut = OutputFiles.create(staged("index"), conf)) {
        merger().writeIndex(indexOut);
      }
      files.put(name + index.get(), "index");
    }
    stage(summary);
    files.put(name + SUMMARY, SUMMARY);
    files.put(name + REPORT, REPORT);
    files.put(name, whole);
    workspace.publish(earlierOutput(target), files);
  }

  private void closeFile() throws IOException {
    OutputStream open = out;
    out = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      closeFile();
    } finally {
      super.close();
    }
  }
}
