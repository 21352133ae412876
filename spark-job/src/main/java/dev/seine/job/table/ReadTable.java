package dev.seine.job.table;

import static org.apache.spark.sql.functions.lit;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.reads.parse.Decoding;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** A table of reads: a row for each single read or pair. */
public final class ReadTable {
  private static final List<String> COLUMNS =
      List.of("qname", "seq", "qual", "mate_seq", "mate_qual");
  private static final int REQUIRED = 2;

  final String name;

  /** Has all the columns, in their order. */
  final Dataset<Row> rows;

  private final boolean paired;

  /** Refuses a table that lacks a column. Messages call it {@code name}. */
  public ReadTable(Dataset<Row> table, String name) {
    this.name = name;
    Column[] columns = new Column[COLUMNS.size()];
    for (int i = 0; i < columns.length; i++) {
      String column = COLUMNS.get(i);
      boolean present = has(table, column);
      if (!present && i < REQUIRED) {
        throw new InputException(
            "%s: no column %s; a table of reads has qname and seq, and may have qual, mate_seq and mate_qual"
                .formatted(name, column));
      }
      columns[i] = (present ? table.col(column) : lit(null)).cast(DataTypes.StringType).as(column);
    }
    paired = has(table, "mate_seq");
    rows = table.select(columns);
  }

  private static boolean has(Dataset<Row> table, String column) {
    return Arrays.stream(table.schema().fields())
        .map(StructField::name)
        .anyMatch(column::equalsIgnoreCase);
  }

  public String name() {
    return name;
  }

  /** Whether any row may be a pair. */
  public boolean paired() {
    return paired;
  }

  /** Offers the first pairs, on the driver. */
  public void sample(int pairs, Decoding decoding, Consumer<ReadBatch> taker) throws IOException {
    List<Row> first = rows.where(rows.col("mate_seq").isNotNull()).takeAsList(pairs);
    Batches batches = new RowBatches(first.iterator(), name, decoding);
    ReadBatch batch = new ReadBatch();
    while (batches.next(batch) != Batches.END) {
      taker.accept(batch);
    }
  }
}
