package dev.seine.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.ValidationStringency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads what a run wrote: one file, or a directory of shards. */
final class Written {
  private static final List<String> VARYING =
      List.of("command", "options", "tasks", "wall_seconds");

  private Written() {}

  public static SamReader open(Path file) {
    return SamReaderFactory.makeDefault()
        .validationStringency(ValidationStringency.STRICT)
        .open(file);
  }

  public static List<SAMRecord> records(Path output) throws IOException {
    List<SAMRecord> records = new ArrayList<>();
    if (Files.isDirectory(output)) {
      for (String name : names(output)) {
        if (name.startsWith("part-")) {
          records.addAll(records(output.resolve(name)));
        }
      }
    } else {
      try (SamReader reader = open(output)) {
        reader.forEach(records::add);
      }
    }
    return records;
  }

  static List<String> lines(Path output) throws IOException {
    return records(output).stream().map(SAMRecord::getSAMString).toList();
  }

  static JsonNode summary(Path output) throws IOException {
    Path file =
        Files.isDirectory(output)
            ? output.resolve("_summary.json")
            : output.resolveSibling(output.getFileName() + "_summary.json");
    return new ObjectMapper().readTree(file.toFile());
  }

  /** The summary without what may differ between runs of one job. */
  static JsonNode counts(Path output) throws IOException {
    return ((ObjectNode) summary(output)).without(VARYING);
  }

  /** All entries of a directory, hidden ones too, sorted. */
  static List<String> names(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }
}
