package dev.seine;

import dev.seine.job.AlignRequest;
import dev.seine.job.AlignmentTable;
import dev.seine.job.PairingRequest;
import dev.seine.job.commit.OutputRequest;
import dev.seine.job.table.ReadTable;
import dev.seine.output.Format;
import dev.seine.reads.ReadOptions;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Aligns a table of reads. The data source {@code seine} does so too, with every option. */
public final class SparkTable {
  private static final String NAME = "reads";

  private SparkTable() {}

  /**
   * The alignments, with the columns of Seine's Parquet files. Nothing is aligned until a query
   * asks.
   *
   * @param reads has the columns {@code qname} and {@code seq}, and may have {@code qual}, {@code
   *     mate_seq} and {@code mate_qual}
   */
  public static Dataset<Row> align(Dataset<Row> reads, String index, SearchSettings settings)
      throws IOException {
    AlignRequest request =
        new AlignRequest(
            index,
            new ReadOptions(List.of(NAME), List.of(), false, false, false, 0),
            settings.options,
            settings.strategy,
            PairingRequest.ESTIMATE,
            new OutputRequest(NAME, Format.PARQUET, false, List.of(), false, false),
            "");
    AlignmentTable table =
        new AlignmentTable(reads.sparkSession().sqlContext(), request, new ReadTable(reads, NAME));
    return reads.sparkSession().baseRelationToDataFrame(table);
  }
}
