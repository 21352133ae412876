package dev.seine.cli;

import dev.seine.SearchSettings;
import dev.seine.SparkTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A user's Spark program, which throws if a table is wrong. It has only Spark and seine.jar. */
public final class TableQueries {
  private final SparkSession spark =
      SparkSession.builder().config("spark.log.level", "FATAL").getOrCreate();
  private final String index;

  private TableQueries(String index) {
    this.index = index;
  }

  public static void main(String[] args) throws Exception {
    TableQueries queries = new TableQueries(args[0]);
    try {
      if (args[1].equals("compare")) {
        queries.compare(args[2], args[3]);
      } else {
        queries.edges(args[2], args[3]);
      }
    } finally {
      queries.spark.stop();
    }
  }

  private DataFrameReader seine() {
    return spark.read().format("seine").option("index", index);
  }

  private void compare(String reads, String gzippedMates) throws IOException {
    Dataset<Row> single = spark.read().parquet("single.parquet");
    Dataset<Row> pairs = spark.read().parquet("pairs.parquet");

    Dataset<Row> split =
        seine()
            .option("max-errors", 2)
            .option("omitUnmapped", true)
            .option("splitSize", "128k")
            .load(reads);
    requireSame(split, single);
    requireSame(split.select("nm", "rname", "qname"), single.select("nm", "rname", "qname"));
    require(split.rdd().getNumPartitions() > 1, "a plain file is split");
    require(split.count() == single.count(), "a query with no columns counts the rows");

    spark.sql(
        "CREATE TABLE hits USING seine OPTIONS (index '%s', reads '%s', mates '%s', preset 'dna', rescue false, split_size '128k')"
            .formatted(index, reads, gzippedMates));
    requireSame(spark.sql("SELECT * FROM hits"), pairs);
    require(spark.table("hits").rdd().getNumPartitions() > 2, "gzipped pairs are split");

    List<String> first = Files.readAllLines(Path.of(reads));
    List<String> second = Files.readAllLines(Path.of(gzippedMates.replace(".gz", "")));
    List<Row> rows = new ArrayList<>();
    for (int at = 0; at < first.size(); at += 4) {
      String name = first.get(at).substring(1);
      rows.add(
          RowFactory.create(
              name, first.get(at + 1), first.get(at + 3), second.get(at + 1), second.get(at + 3)));
    }
    SearchSettings settings = SearchSettings.DNA.withRescue(false);
    requireSame(SparkTable.align(table(rows), index, settings).drop("rg"), pairs.drop("rg"));
  }

  private void edges(String reads, String damaged) throws IOException {
    String bases = Files.readAllLines(Path.of(reads)).get(1);
    String qualities = "F".repeat(bases.length());
    table(
            List.of(
                RowFactory.create("pair", bases, qualities, bases, null),
                RowFactory.create("bare", bases, null, null, null),
                RowFactory.create("empty", "", "", null, null),
                RowFactory.create("tagged RX:Z:ACGT", bases, qualities, null, null)))
        .createOrReplaceTempView("odd");
    Dataset<Row> odd = seine().option("table", "odd").option("copy_tags", true).load();
    List<String> seen = lines(odd.selectExpr("qname", "flag & 197", "qual is null", "tags"));
    require(
        seen.toString()
            .equals(
                "[[bare,0,true,null], [empty,4,true,null], [pair,129,true,null],"
                    + " [pair,65,false,null], [tagged,0,false,RX:Z:ACGT]]"),
        seen.toString());

    // Tasks cannot split CRAM, so its pairs go through the shuffle.
    requireSame(
        seine().option("interleaved", true).load("reads.cram"),
        seine().option("mates", reads.replace("_1.fq", "_2.fq")).load(reads));

    Row polyA = RowFactory.create("polyA", "A".repeat(100), null, null, null);
    Dataset<Row> flood =
        SparkTable.align(table(List.of(polyA)), "polyA.seine", SearchSettings.DEFAULTS);
    require(flood.select("pos").distinct().count() == 200_000, "every hit of a flood is a row");
    require(flood.limit(3).collectAsList().size() == 3, "a query may stop early");

    requireRefused(() -> seine().load(damaged).count(), "bad.fq: record 1400");
    requireRefused(() -> seine().load("missing.fq"), "missing.fq");
    requireRefused(() -> seine().option("sort", true).load(reads), "no option sort");
    requireRefused(() -> seine().option("strata", "x").load(reads), "'strata'");
    Row forged = RowFactory.create("a\nACGT\n>b", "ACGT", null, null, null);
    table(List.of(forged)).createOrReplaceTempView("forged");
    requireRefused(() -> seine().option("table", "forged").load().count(), "line break");
    spark.range(1).createOrReplaceTempView("numbers");
    requireRefused(() -> seine().option("table", "numbers").load(), "no column qname");
  }

  private Dataset<Row> table(List<Row> rows) {
    String columns = "qname string, seq string, qual string, mate_seq string, mate_qual string";
    return spark.createDataFrame(rows, StructType.fromDDL(columns));
  }

  private static List<String> lines(Dataset<Row> table) {
    return table.collectAsList().stream().map(Row::toString).sorted().toList();
  }

  private static void requireSame(Dataset<Row> table, Dataset<Row> expected) {
    require(table.schema().equals(expected.schema()), table.schema().toString());
    List<String> rows = lines(table);
    require(!rows.isEmpty() && rows.equals(lines(expected)), "the rows of " + table + " differ");
  }

  private static void requireRefused(Runnable query, String saying) {
    try {
      query.run();
    } catch (Exception e) {
      require(e.getMessage().contains(saying), e.toString());
      return;
    }
    throw new AssertionError("not refused: " + saying);
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
