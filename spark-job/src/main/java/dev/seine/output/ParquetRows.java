package dev.seine.output;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

/**
 * Cuts a SAM line into flat columns: the eleven fields, one for each of Seine's tags, and one that
 * holds the copied tags as text. SAM's {@code *} becomes null, and its {@code =} the contig's name.
 */
final class ParquetRows extends WriteSupport<ParquetRows.Line> {
  /** The key of the SAM header in a file's metadata. */
  static final String HEADER_KEY = "sam.header";

  /** Columns whose values hardly repeat, so that a dictionary would be built in vain. */
  static final List<String> UNIQUE_COLUMNS = List.of("qname", "pos", "pnext", "seq", "qual");

  private static final int RNAME = 2;
  private static final int RNEXT = 6;
  private static final int FIELDS = 11;
  private static final List<Tag> TAGS = List.of(Tag.values());
  private static final MessageType SCHEMA = schema();

  /** A range of SAM text, without its newline. */
  static final class Line {
    byte[] text = new byte[0];
    int from;
    int to;
  }

  private final OutputHeader header;
  private @Nullable RecordConsumer row;

  ParquetRows(OutputHeader header) {
    this.header = header;
  }

  private static MessageType schema() {
    List<Type> columns = new ArrayList<>();
    columns.add(Types.required(BINARY).as(LogicalTypeAnnotation.stringType()).named("qname"));
    columns.add(Types.required(INT32).named("flag"));
    columns.add(text("rname"));
    columns.add(Types.required(INT32).named("pos"));
    columns.add(Types.required(INT32).named("mapq"));
    columns.add(text("cigar"));
    columns.add(text("rnext"));
    columns.add(Types.required(INT32).named("pnext"));
    columns.add(Types.required(INT32).named("tlen"));
    columns.add(text("seq"));
    columns.add(text("qual"));
    for (Tag tag : TAGS) {
      String name = tag.label.toLowerCase(Locale.ROOT);
      columns.add(tag.numeric ? Types.optional(INT32).named(name) : text(name));
    }
    columns.add(text("tags"));
    return new MessageType("alignment", columns);
  }

  private static Type text(String name) {
    return Types.optional(BINARY).as(LogicalTypeAnnotation.stringType()).named(name);
  }

  @Override
  public WriteContext init(Configuration conf) {
    return new WriteContext(SCHEMA, Map.of(HEADER_KEY, header.text()));
  }

  @Override
  public void prepareForWrite(RecordConsumer row) {
    this.row = row;
  }

  @Override
  public void write(Line line) {
    RecordConsumer row = Objects.requireNonNull(this.row);
    byte[] text = line.text;
    row.startMessage();
    int at = line.from;
    int contigFrom = 0;
    int contigTo = 0;
    for (int column = 0; column < FIELDS; column++) {
      int end = Bytes.find(text, at, line.to, '\t');
      if (column == RNAME) {
        contigFrom = at;
        contigTo = end;
      }
      if (column == RNEXT && text[at] == '=') {
        put(row, column, text, contigFrom, contigTo);
      } else if (column == 0 || end - at > 1 || text[at] != '*') {
        put(row, column, text, at, end);
      }
      at = end + 1;
    }
    while (at < line.to) {
      Tag tag = Tag.at(text, at);
      if (tag == null) {
        // Copied tags follow all of Seine's own.
        put(row, SCHEMA.getFieldCount() - 1, text, at, line.to);
        break;
      }
      int end = Bytes.find(text, at, line.to, '\t');
      put(row, FIELDS + TAGS.indexOf(tag), text, at + "XX:Z:".length(), end);
      at = end + 1;
    }
    row.endMessage();
  }

  private static void put(RecordConsumer row, int column, byte[] text, int from, int to) {
    Type type = SCHEMA.getType(column);
    row.startField(type.getName(), column);
    if (type.asPrimitiveType().getPrimitiveTypeName() == INT32) {
      row.addInteger((int) Bytes.parseDecimal(text, from, to));
    } else {
      row.addBinary(Binary.fromReusedByteArray(text, from, to - from));
    }
    row.endField(type.getName(), column);
  }
}
