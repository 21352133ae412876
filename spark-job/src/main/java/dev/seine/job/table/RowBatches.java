package dev.seine.job.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.align.model.ReadBatch;
import dev.seine.io.InputException;
import dev.seine.reads.parse.Decoding;
import dev.seine.reads.parse.Fragments;
import dev.seine.reads.parse.RecordScanner.Text;
import dev.seine.reads.parse.SplitReader;
import dev.seine.reads.parse.Syntax;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Rows with {@link ReadTable}'s columns, as batches. They are spelled as FASTQ or FASTA and parsed,
 * so that a read in a table is checked and cleaned exactly as one in a file is.
 */
final class RowBatches implements Batches {
  private static final int CHUNK_CHARACTERS = 4 << 20;

  private final Iterator<Row> rows;
  private final String name;
  private final Decoding decoding;

  /** The text of each mate, by the mates' syntaxes: one parser takes only one kind of row. */
  private final Map<List<Syntax>, List<StringBuilder>> chunks = new LinkedHashMap<>();

  private @Nullable SplitReader reader;

  RowBatches(Iterator<Row> rows, String name, Decoding decoding) {
    this.rows = rows;
    this.name = name;
    this.decoding = decoding;
  }

  @Override
  public int next(ReadBatch batch) throws IOException {
    while (reader == null || !reader.next(batch)) {
      if (chunks.isEmpty()) {
        fillChunks();
      }
      if (chunks.isEmpty()) {
        return END;
      }
      reader = parse(chunks.keySet().iterator().next());
    }
    return 0;
  }

  private void fillChunks() {
    for (long size = 0; size < CHUNK_CHARACTERS && rows.hasNext(); ) {
      Row row = rows.next();
      if (row.isNullAt(0) || row.isNullAt(1)) {
        throw new InputException(name + ": a row has a null qname or seq");
      }
      List<Syntax> kind =
          row.isNullAt(3) ? List.of(syntax(row, 2)) : List.of(syntax(row, 2), syntax(row, 4));
      List<StringBuilder> texts =
          chunks.computeIfAbsent(kind, k -> k.stream().map(s -> new StringBuilder()).toList());
      for (int mate = 0; mate < kind.size(); mate++) {
        size += spell(row, 1 + 2 * mate, texts.get(mate));
      }
    }
  }

  private static Syntax syntax(Row row, int qualities) {
    return row.isNullAt(qualities) ? Syntax.FASTA : Syntax.FASTQ;
  }

  private int spell(Row row, int column, StringBuilder text) {
    String title = row.getString(0);
    String bases = row.getString(column);
    String qualities = row.isNullAt(column + 1) ? null : row.getString(column + 1);
    // These would be taken for the start of another record, or of another line of this one.
    String fault = null;
    if (breaksLine(title) || breaksLine(bases) || (qualities != null && breaksLine(qualities))) {
      fault = "a cell holds a line break";
    } else if (bases.startsWith(">") || bases.startsWith("+")) {
      fault = "base 1 is no IUPAC letter";
    } else if (qualities != null && qualities.length() != bases.length()) {
      fault = "it has " + bases.length() + " bases but " + qualities.length() + " qualities";
    }
    if (fault != null) {
      throw new InputException(
          name + ": read " + title.lines().findFirst().orElse("") + ": " + fault);
    }
    int before = text.length();
    text.append(qualities == null ? '>' : '@')
        .append(title)
        .append('\n')
        .append(bases)
        .append('\n');
    if (qualities != null) {
      text.append("+\n").append(qualities).append('\n');
    }
    return text.length() - before;
  }

  private static boolean breaksLine(String cell) {
    return cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0;
  }

  private SplitReader parse(List<Syntax> kind) throws IOException {
    List<Text> texts = new ArrayList<>();
    for (StringBuilder chunk : Objects.requireNonNull(chunks.remove(kind))) {
      byte[] bytes = chunk.toString().getBytes(UTF_8);
      texts.add(new Text(new ByteArrayInputStream(bytes), name, kind.get(texts.size()), 0));
    }
    return new SplitReader(Fragments.open(texts, text -> text, decoding), decoding, null);
  }
}
