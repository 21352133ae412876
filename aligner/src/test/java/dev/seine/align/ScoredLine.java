package dev.seine.align;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.model.ReadBatch;
import dev.seine.schemes.Strategy;
import java.util.ArrayList;
import java.util.List;

/** A {@link Line} with what trimming and scoring add. */
record ScoredLine(
    Line line,
    String cigar,
    int score,
    int rivalScore,
    int rescue,
    String otherParts,
    String adapter) {
  static ScoredLine of(Alignment record, int firstRead) {
    boolean rated = !record.has(Alignment.UNMAPPED | Alignment.SECONDARY);
    return new ScoredLine(
        Line.of(record, firstRead),
        record.cigar.toString(),
        record.has(Alignment.UNMAPPED) ? 0 : record.score,
        rated ? record.rivalScore : 0,
        record.rescue,
        new String(record.otherParts, US_ASCII),
        String.valueOf(record.adapter));
  }

  /** Aligns a batch; pairs are FR, with inserts of up to 500. */
  static List<ScoredLine> align(Aligner aligner, ReadBatch batch, int firstRead) {
    List<ScoredLine> lines = new ArrayList<>();
    if (batch.paired()) {
      aligner.alignPairs(
          batch, new Library(Orientation.FR, 0, 500), record -> lines.add(of(record, firstRead)));
    } else {
      aligner.align(batch, record -> lines.add(of(record, firstRead)));
    }
    return lines;
  }

  static List<ScoredLine> align(
      Genome genome, AlignOptions options, boolean paired, String... reads) {
    return align(
        new Aligner(genome.index(), options, Strategy.AUTO),
        Genome.batch(List.of(reads), 0, paired),
        0);
  }

  /** The score, less 5 for each clipped end. */
  int merit() {
    return score
        - (line.columns().startsWith("S") ? 5 : 0)
        - (line.columns().endsWith("S") ? 5 : 0);
  }

  /** Replays the CIGAR on the reference, and holds NM, MD and AS against it. */
  void checkSound(Genome genome, String read) {
    String strand = line.reverse() ? Oracle.reverseComplement(read) : read;
    assertThat(line.columns()).matches("S*[MI][MID]*S*");
    assertThat(line.columns().replace("D", "")).hasSameSizeAs(read);
    String columns = line.columns().replace("S", "");
    int from = line.columns().indexOf(columns);
    String bases = strand.substring(from, from + columns.replace("D", "").length());
    String contig = genome.contigs().get(line.contig());
    assertThat(line.start()).isNotNegative();
    assertThat(line.end()).isLessThanOrEqualTo(contig.length());
    assertThat(line.distance()).isEqualTo(Oracle.cost(columns, bases, contig, line.start()));
    assertThat(line.md()).isEqualTo(Oracle.md(columns, bases, contig, line.start()));
    assertThat(score).isEqualTo(AffineOracle.score(columns, bases, contig, line.start()));
  }
}
