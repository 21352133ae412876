package dev.seine.align.report;

import dev.seine.align.batch.PackedHit;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.ReadBatch;
import dev.seine.index.Reference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns {@link Placement}s into records, with their flags and mate fields. */
public final class Reporter {
  private final Reference reference;
  private final int maxHits;
  private final Alignment record = new Alignment();

  public Reporter(Reference reference, int maxHits) {
    this.reference = reference;
    this.maxHits = maxHits;
  }

  /** Writes a read's primary or unmapped record, then its secondary ones, nearest first. */
  public void report(
      ReadBatch batch, Placement own, @Nullable Placement mate, Consumer<Alignment> out) {
    record.reads = batch;
    record.read = own.read;
    record.tooShort = own.finder.tooShort(own.number);
    record.hitsFound = own.to - own.from;
    record.hits = Math.min(maxHits, record.hitsFound);
    record.partnerPosition = 0;
    int flags =
        describeMate(own, mate) | (batch.failedChecks(own.read) ? Alignment.FAILED_CHECKS : 0);
    if (!own.mapped()) {
      describeUnmapped(flags);
      out.accept(record);
      return;
    }
    record.mappingQuality = own.quality;
    describe(own, own.primary, flags);
    if (mate != null && !mate.mapped()) {
      record.mateContig = record.contig;
      record.matePosition = record.position;
    }
    out.accept(record);
    if (record.hits > 1) {
      reportSecondaries(own, flags | Alignment.SECONDARY, out);
    }
  }

  private void reportSecondaries(Placement own, int flags, Consumer<Alignment> out) {
    record.mappingQuality = 0;
    int left = record.hits - 1;
    for (int distance = own.least(); left > 0; distance++) {
      // From the primary on and round, so that a cap favours no part of the genome.
      for (int i = own.primary + 1; left > 0; i++) {
        i = i == own.to ? own.from : i;
        if (i == own.primary) {
          break;
        }
        if (PackedHit.distance(own.hit(i)) == distance) {
          describe(own, i, flags);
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
    if (!mate.mapped()) {
      return flags | Alignment.MATE_UNMAPPED;
    }
    long hit = mate.hit(mate.primary);
    record.mateContig = reference.contigAt(PackedHit.start(hit));
    record.matePosition = position(record.mateContig, PackedHit.start(hit));
    record.mateMappingQuality = mate.quality;
    mate.finder.tracer.trace(hit, record.mateCigar);
    return flags | (PackedHit.strand(hit) * Alignment.MATE_REVERSE);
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

  private void describe(Placement own, int index, int flags) {
    long hit = own.hit(index);
    record.flags = flags | (PackedHit.strand(hit) * Alignment.REVERSE);
    record.contig = reference.contigAt(PackedHit.start(hit));
    record.position = position(record.contig, PackedHit.start(hit));
    record.distance = PackedHit.distance(hit);
    own.finder.tracer.describe(hit, record);
    long partner = own.proper ? own.partners[index - own.from] : 0;
    record.flags |= partner != 0 ? Alignment.PROPER_PAIR : 0;
    record.partnerPosition =
        partner != 0 && index != own.primary ? position(record.contig, partner) : 0;
    record.templateLength = templateLength();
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
