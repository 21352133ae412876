package dev.seine.cli;

import dev.seine.io.InputException;
import dev.seine.job.AlignmentTable;
import dev.seine.job.table.ReadTable;
import dev.seine.schemes.Strategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Spark SQL's {@code format("seine")}. Its options are parsed as those of {@code seine align}, so
 * the two cannot drift apart.
 */
public final class TableSource implements RelationProvider, DataSourceRegister {
  private static final List<String> OF_FILES_WRITTEN =
      List.of("--output", "--format", "--sort", "--overwrite", "--quiet");

  /** Spark makes it by name. */
  public TableSource() {}

  @Override
  public String shortName() {
    return "seine";
  }

  @Override
  public BaseRelation createRelation(
      SQLContext sql, scala.collection.immutable.Map<String, String> parameters) {
    Map<String, String> options = new TreeMap<>();
    for (var entries = parameters.iterator(); entries.hasNext(); ) {
      var entry = entries.next();
      options.put(key(entry._1()), entry._2());
    }
    // CREATE TABLE makes up a path when it is given none.
    String path = options.remove("path");
    String name = options.remove("table");
    ReadTable table = name == null ? null : new ReadTable(sql.table(name), name);
    if (table != null) {
      if (List.of("reads", "mates", "interleaved").stream().anyMatch(options::containsKey)) {
        throw new InputException("table cannot be used with reads, mates or interleaved");
      }
      options.put("reads", name);
      options.put("interleaved", Boolean.toString(table.paired()));
    } else if (path != null) {
      options.putIfAbsent("reads", path);
    }
    if (!options.containsKey("index") || !options.containsKey("reads")) {
      throw new InputException(
          "seine needs the option index, and one path to load or the option reads or table");
    }
    try {
      AlignCommand align = parse(options);
      Strategy strategy = align.search.strategy(sql.sparkContext().hadoopConfiguration());
      return new AlignmentTable(sql, align.request(strategy, ""), table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One key for max-errors, maxErrors and max_errors. */
  private static String key(String name) {
    return name.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
  }

  private static AlignCommand parse(Map<String, String> options) {
    AlignCommand command = new AlignCommand(new Invocation(List.of(), Map.of(), 0));
    CommandLine line = Main.configure(new CommandLine(command));
    List<String> words = new ArrayList<>(List.of("--output=table.parquet"));
    options.forEach((key, value) -> words.addAll(words(find(line.getCommandSpec(), key), value)));
    try {
      line.parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new InputException(String.valueOf(e.getMessage()).replace("'--", "'"), e);
    }
    return command;
  }

  private static OptionSpec find(CommandSpec align, String key) {
    List<OptionSpec> usable = new ArrayList<>(align.options());
    usable.removeIf(option -> OF_FILES_WRITTEN.contains(option.longestName()));
    usable.removeAll(Objects.requireNonNull(align.mixins().get("cluster")).options());
    for (OptionSpec option : usable) {
      if (key(option.longestName()).equals(key)) {
        return option;
      }
    }
    List<String> names = usable.stream().map(option -> option.longestName().substring(2)).toList();
    throw new InputException(
        "seine has no option " + key + "; it has table, " + String.join(", ", names));
  }

  private static List<String> words(OptionSpec option, String value) {
    String name = option.longestName();
    if (!option.typeInfo().isBoolean()) {
      List<String> values = option.isMultiValue() ? value.lines().toList() : List.of(value);
      return values.stream().map(one -> name + "=" + one).toList();
    }
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true" -> List.of(name);
      case "false" -> option.negatable() ? List.of("--no-" + name.substring(2)) : List.of();
      default ->
          throw new InputException(
              name.substring(2) + " must be true or false, not '" + value + "'");
    };
  }
}
