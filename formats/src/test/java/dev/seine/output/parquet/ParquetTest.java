package dev.seine.output.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.output.Format;
import dev.seine.output.OutputOptions;
import dev.seine.output.Sample;
import dev.seine.output.Written;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetTest {
  private static final OutputOptions OPTIONS =
      Sample.options(Format.PARQUET, Sample.CONTIGS, false);

  @TempDir Path directory;

  @Test
  void sparkSqlReadsEveryFieldFromFlatTypedColumns() throws IOException {
    List<String> expected = new ArrayList<>();
    for (int shard = 0; shard < 5; shard++) {
      Sample sample = new Sample(shard * 4099L, 300 * shard);
      expected.addAll(sample.lines());
      Files.write(
          directory.resolve("part-0000" + shard + ".parquet"),
          Written.shard(OPTIONS, sample.entries, false));
    }
    Files.writeString(directory.resolve("_summary.json"), "{}");
    Files.writeString(directory.resolve("_report.html"), "<p>");
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.warehouse.dir", directory.resolve("_warehouse").toString())
            .getOrCreate()) {
      Dataset<Row> table = spark.sql("SELECT * FROM parquet.`" + directory + "`");
      assertThat(table.schema().catalogString())
          .isEqualTo(
              "struct<qname:string,flag:int,rname:string,pos:int,mapq:int,cigar:string,"
                  + "rnext:string,pnext:int,tlen:int,seq:string,qual:string,nm:int,md:string,"
                  + "nh:int,zh:int,mc:string,mq:int,ms:int,zp:int,rg:string,tags:string>");
      assertThat(table.collectAsList().stream().map(ParquetTest::line).sorted().toList())
          .isEqualTo(expected.stream().sorted().toList());
    }
  }

  private static String line(Row row) {
    List<String> fields = new ArrayList<>();
    for (int i = 0; i < 11; i++) {
      assertThat(row.get(i)).isNotEqualTo(i == 6 ? "=" : "*");
      fields.add(row.isNullAt(i) ? "*" : row.get(i).toString());
    }
    if (!row.isNullAt(6) && row.get(6).equals(row.get(2))) {
      fields.set(6, "=");
    }
    for (String tag : List.of("NM", "MD", "NH", "ZH", "MC", "MQ", "ms", "ZP", "RG")) {
      Object value = row.getAs(tag.toLowerCase(Locale.ROOT));
      if (value != null) {
        fields.add(tag + (value instanceof Integer ? ":i:" : ":Z:") + value);
      }
    }
    String copied = row.getAs("tags");
    return String.join("\t", fields) + (copied == null ? "" : "\t" + copied);
  }

  @Test
  void theHeaderIsInTheMetadata() throws IOException {
    Path file = Files.write(directory.resolve("empty"), Written.shard(OPTIONS, List.of(), false));
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(file.toUri());
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(path, new Configuration()))) {
      assertThat(reader.getFileMetaData().getKeyValueMetaData())
          .containsEntry("sam.header", OPTIONS.header().text());
    }
  }
}
