package dev.seine.align.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.align.affine.ScoredAlignment;
import dev.seine.align.affine.Scoring;
import dev.seine.align.batch.PackedHit;
import dev.seine.align.batch.PackedReads;
import dev.seine.align.batch.TextWindow;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Cigar;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.verify.MdTag;
import dev.seine.index.Reference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns {@link Placement}s into records, with their clips, flags and mate fields. */
public final class Reporter {
  /** The most records for a read whose hits did not fit in memory. */
  private static final int OVERFLOW_RECORDS = 1000;

  private static final byte[] NO_PARTS = new byte[0];

  private final Reference reference;
  private final int maxHits;
  private final Alignment record = new Alignment();
  private final TextWindow window;
  private final MdTag mdTag;
  private final Cigar partCigar = new Cigar();

  public Reporter(Reference reference, PackedReads reads, AlignOptions options) {
    this.reference = reference;
    maxHits = options.maxHits();
    record.scored = options.scored();
    window = new TextWindow(reference, reads);
    mdTag = new MdTag(reference, window);
  }

  /**
   * Writes a read's primary or unmapped record, its supplementary ones, then the secondary ones.
   */
  public void report(
      ReadBatch batch, Placement own, @Nullable Placement mate, Consumer<Alignment> out) {
    describeRead(batch, own);
    int flags =
        describeMate(own, mate) | (batch.failedChecks(own.read) ? Alignment.FAILED_CHECKS : 0);
    if (!own.placed()) {
      describeUnmapped(flags);
      out.accept(record);
      return;
    }
    if (own.parts.isEmpty()) {
      record.mappingQuality = own.quality;
      describeHit(own, own.primary, flags);
    } else {
      describePart(own, 0, flags);
    }
    if (mate != null && !mate.placed()) {
      record.mateContig = record.contig;
      record.matePosition = record.position;
    }
    out.accept(record);
    for (int part = 1; part < own.parts.size(); part++) {
      describePart(own, part, flags | Alignment.SUPPLEMENTARY);
      out.accept(record);
    }
    if (record.hits > 1) {
      reportSecondaries(own, flags | Alignment.SECONDARY, out);
    }
  }

  private void describeRead(ReadBatch batch, Placement own) {
    record.reads = batch;
    record.read = own.read;
    record.tooShort = !own.placed() && own.finder.tooShort(own.number);
    record.trimmed = own.length() < batch.length(own.read);
    record.adapter = own.adapter;
    record.overflowed = own.overflowed;
    record.hitsFound = own.to - own.from + (own.rescued() ? 1 : 0);
    record.hits = Math.min(maxHits, record.hitsFound);
    if (own.overflowed) {
      record.hits = Math.min(record.hits, OVERFLOW_RECORDS);
      record.hitsFound = Math.max(record.hitsFound, record.hits + 1);
    }
    record.partnerPosition = 0;
    record.rescue = Alignment.NOT_RESCUED;
    record.otherParts = NO_PARTS;
  }

  /** Nearest first. */
  private void reportSecondaries(Placement own, int flags, Consumer<Alignment> out) {
    record.mappingQuality = 0;
    record.rescue = Alignment.NOT_RESCUED;
    record.otherParts = NO_PARTS;
    int left = record.hits - 1;
    int count = own.to - own.from;
    for (int distance = own.least(); left > 0; distance++) {
      // From the primary on and round, so that a cap favours no part of the genome.
      for (int step = own.rescued() ? 0 : 1; step < count && left > 0; step++) {
        int i = own.primary + step - (own.primary + step < own.to ? 0 : count);
        if (PackedHit.distance(own.hit(i)) == distance) {
          describeHit(own, i, flags);
          out.accept(record);
          left--;
        }
      }
    }
  }

  /** Fills the mate fields, and returns the flags that all the read's records share. */
  private int describeMate(Placement own, @Nullable Placement mate) {
    record.mateContig = Alignment.NO_CONTIG;
    record.matePosition = 0;
    record.mateMappingQuality = 0;
    record.mateCigar.clear();
    if (mate == null) {
      return 0;
    }
    int flags =
        Alignment.PAIRED | (own.read < mate.read ? Alignment.FIRST_MATE : Alignment.SECOND_MATE);
    if (!mate.placed()) {
      return flags | Alignment.MATE_UNMAPPED;
    }
    long start;
    int strand;
    if (mate.parts.isEmpty()) {
      long hit = mate.hit(mate.primary);
      start = PackedHit.start(hit);
      strand = PackedHit.strand(hit);
      record.mateMappingQuality = mate.quality;
      mate.finder.tracer.trace(hit, record.mateCigar);
      clipTrimmed(mate, strand, record.mateCigar);
    } else {
      ScoredAlignment part = mate.parts.get(0);
      start = part.start;
      strand = part.strand;
      record.mateMappingQuality = part.quality;
      record.mateCigar.add(part.cigar);
      clip(mate, part, record.mateCigar);
    }
    record.mateContig = reference.contigAt(start);
    record.matePosition = position(record.mateContig, start);
    return flags | (strand * Alignment.MATE_REVERSE);
  }

  private void describeUnmapped(int flags) {
    record.flags = flags | Alignment.UNMAPPED;
    record.contig = record.mateContig;
    record.position = record.matePosition;
    record.mappingQuality = 0;
    record.templateLength = 0;
    record.distance = 0;
    record.mdLength = 0;
    record.cigar.clear();
  }

  private void describeHit(Placement own, int index, int flags) {
    long hit = own.hit(index);
    place(flags, PackedHit.strand(hit), PackedHit.start(hit));
    own.finder.tracer.describe(hit, record);
    clipTrimmed(own, PackedHit.strand(hit), record.cigar);
    if (record.scored) {
      record.score = Scoring.of(record.cigar, record.distance);
    }
    long partner = own.proper ? own.partners[index - own.from] : 0;
    record.flags |= partner != 0 ? Alignment.PROPER_PAIR : 0;
    record.partnerPosition =
        partner != 0 && index != own.primary ? position(record.contig, partner) : 0;
    record.templateLength = templateLength();
  }

  private void describePart(Placement own, int index, int flags) {
    ScoredAlignment part = own.parts.get(index);
    place(
        flags | (own.proper || own.pairedByRescue ? Alignment.PROPER_PAIR : 0),
        part.strand,
        part.start);
    record.mappingQuality = part.quality;
    record.score = part.score;
    record.rivalScore = part.rivalScore;
    record.rescue = part.rescue;
    record.distance = part.distance;
    record.cigar.clear();
    record.cigar.add(part.cigar);
    if (part.distance > 0) {
      window.use(part.reads);
      window.open(part.number, part.strand, part.start - part.from, part.distance, part.start);
    }
    mdTag.write(part.start - part.from, part.from, record);
    clip(own, part, record.cigar);
    record.templateLength = templateLength();
    if (own.parts.size() > 1) {
      record.otherParts = otherParts(own, part);
    }
  }

  private void place(int flags, int strand, long start) {
    record.flags = flags | (strand * Alignment.REVERSE);
    record.contig = reference.contigAt(start);
    record.position = position(record.contig, start);
  }

  private byte[] otherParts(Placement own, ScoredAlignment except) {
    StringBuilder text = new StringBuilder();
    for (ScoredAlignment part : own.parts) {
      if (part != except) {
        int contig = reference.contigAt(part.start);
        partCigar.clear();
        partCigar.add(part.cigar);
        clip(own, part, partCigar);
        text.append(reference.contigs().get(contig).name())
            .append(',')
            .append(position(contig, part.start));
        text.append(part.strand == 0 ? ",+," : ",-,").append(partCigar);
        text.append(',').append(part.quality).append(',').append(part.distance).append(';');
      }
    }
    return text.toString().getBytes(UTF_8);
  }

  /** The read's 3′ end is at the left on the reverse strand. */
  private void clipTrimmed(Placement own, int strand, Cigar cigar) {
    int trimmed = record.reads.length(own.read) - own.length();
    if (trimmed > 0) {
      cigar.clip(trimmed * strand, trimmed * (1 - strand));
    }
  }

  private void clip(Placement own, ScoredAlignment part, Cigar cigar) {
    int trimmed = record.reads.length(own.read) - part.length();
    cigar.clip(
        part.from + trimmed * part.strand, part.length() - part.to + trimmed * (1 - part.strand));
  }

  private int position(int contig, long start) {
    return (int) (start - reference.start(contig)) + 1;
  }

  private int templateLength() {
    if (record.mateCigar.size() == 0 || record.mateContig != record.contig) {
      return 0;
    }
    int start = record.position - 1;
    int mateStart = record.matePosition - 1;
    int end = start + record.cigar.referenceLength();
    int mateEnd = mateStart + record.mateCigar.referenceLength();
    int span = Math.max(end, mateEnd) - Math.min(start, mateStart);
    boolean leftmost = start < mateStart;
    if (start == mateStart) {
      boolean reverse = record.has(Alignment.REVERSE);
      boolean opposite = reverse != record.has(Alignment.MATE_REVERSE);
      leftmost = opposite ? !reverse : record.has(Alignment.FIRST_MATE);
    }
    return leftmost ? span : -span;
  }
}
