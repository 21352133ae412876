package dev.seine.output.parquet;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import dev.seine.output.encode.Bytes;
import dev.seine.output.header.OutputHeader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Hands the cells that a {@link CellEncoder} made to Parquet's writer. */
final class ParquetRows extends WriteSupport<ParquetRows.Cells> {
  /** The key of the SAM header in a file's metadata. */
  private static final String HEADER_KEY = "sam.header";

  /** The cells of one row. */
  static final class Cells {
    byte[] bytes = new byte[0];
    int from;
    int to;
  }

  private final List<Column> columns;
  private final OutputHeader header;

  /** Filled as contigs are met. */
  private final Binary[] contigNames;

  private @Nullable RecordConsumer row;

  ParquetRows(OutputHeader header, List<Column> columns) {
    this.columns = columns;
    this.header = header;
    contigNames = new Binary[header.contigs().size()];
  }

  @Override
  public WriteContext init(Configuration conf) {
    MessageType schema =
        new MessageType("alignment", columns.stream().map(ParquetRows::type).toList());
    return new WriteContext(schema, Map.of(HEADER_KEY, header.text()));
  }

  private static Type type(Column column) {
    Type.Repetition repetition =
        column.required() ? Type.Repetition.REQUIRED : Type.Repetition.OPTIONAL;
    return column.kind() == Column.Kind.NUMBER
        ? Types.primitive(INT32, repetition).named(column.name())
        : Types.primitive(BINARY, repetition)
            .as(LogicalTypeAnnotation.stringType())
            .named(column.name());
  }

  @Override
  public void prepareForWrite(RecordConsumer row) {
    this.row = row;
  }

  @Override
  public void write(Cells cells) {
    RecordConsumer row = Objects.requireNonNull(this.row);
    row.startMessage();
    for (int at = cells.from; at < cells.to; ) {
      Column column = columns.get(cells.bytes[at]);
      int value = Bytes.intAt(cells.bytes, at + 1);
      at += 1 + Integer.BYTES;
      row.startField(column.name(), column.number());
      switch (column.kind()) {
        case NUMBER -> row.addInteger(value);
        case CONTIG -> row.addBinary(contigName(value));
        case TEXT -> {
          row.addBinary(Binary.fromReusedByteArray(cells.bytes, at, value));
          at += value;
        }
      }
      row.endField(column.name(), column.number());
    }
    row.endMessage();
  }

  private Binary contigName(int contig) {
    if (contigNames[contig] == null) {
      contigNames[contig] = Binary.fromString(header.contigs().get(contig).name());
    }
    return contigNames[contig];
  }
}
