package dev.seine.align.rescue;

import dev.seine.align.affine.ScoredAlignment;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.report.FoundHits;
import dev.seine.align.report.HitScorer;
import dev.seine.align.report.Placement;
import dev.seine.index.FmIndex;
import dev.seine.index.Reference;

/**
 * Gathers local alignments for a read without a hit, and for the mates of a pair that is not
 * proper, and leaves the choice among them to {@link Choice}. One for each thread.
 */
public final class Rescuer {
  /** The places of a read that its mate is looked for beside: of hits, and of local alignments. */
  private static final int HIT_PLACES = 16;

  private static final int LOCAL_PLACES = 2;

  /** How far from a read its mate is looked for, at most. */
  private static final int LONGEST_INSERT = 20_000;

  private static final int LEAST_ESTIMATE_NEAR_HIT = 14;

  /** The anchors that are extended for one part of a read. */
  private static final int EXTENSIONS = 2;

  /** The least score of an alignment that a mate is looked for beside. */
  private static final int LEAST_GUIDE = Choice.LEAST_TOTAL / 2;

  private final Reference reference;
  private final HitScorer scorer;
  private final int minLength;

  private final MateSeeds mateSeeds;
  private final StretchSearch stretches;
  private final LocalAlignments firsts;
  private final LocalAlignments seconds;
  private final Choice choice;

  /** A read with fewer than {@code minLength} bases before its adapter is left unmapped. */
  public Rescuer(FmIndex index, HitScorer scorer, int minLength) {
    reference = index.reference();
    this.scorer = scorer;
    this.minLength = Math.max(minLength, LocalAlignments.LEAST_SCORE_NEAR_MATE);

    mateSeeds = new MateSeeds(reference);
    stretches = new StretchSearch(index);
    firsts = new LocalAlignments(index);
    seconds = new LocalAlignments(index);
    choice = new Choice(reference, firsts, seconds);
  }

  /** Completes the placement of a single read. */
  public void rescue(ReadBatch batch, Placement own) {
    // The stub that trimming has left of a read may have its hits by chance.
    if (!own.overflowed
        && (!own.mapped() || own.length() < Math.min(FoundHits.SURE_LENGTH, own.insert))) {
      gather(batch, own, firsts);
      choice.placeAlone(batch, own);
    }
  }

  /** Completes the placements of two mates. */
  public void rescue(ReadBatch batch, Placement first, Placement second, Library library) {
    if (first.proper || first.overflowed || second.overflowed) {
      return;
    }
    gather(batch, first, firsts);
    gather(batch, second, seconds);
    choice.use(library);
    int firstCount = firsts.size();
    searchBeside(seconds, seconds.size(), firsts, library);
    searchBeside(firsts, firstCount, seconds, library);
    choice.placePair(batch, first, second);
  }

  private void gather(ReadBatch batch, Placement own, LocalAlignments locals) {
    locals.open(batch, own, scorer);
    if ((own.mapped() && own.length() == own.insert) || own.insert < minLength) {
      return;
    }
    seed(IndexSeeds.FEW_ROWS, locals);
    if (locals.seeds.common > 0 && locals.bestScore() < LocalAlignments.PROMISED_SCORE) {
      seed(IndexSeeds.MANY_ROWS, locals);
    }
    locals.tryHarder();
    keep(StretchSearch.ONE_ERROR, batch, own.read, locals);
    keep(StretchSearch.EXACT, batch, own.read, locals);
  }

  private static void seed(int mostRows, LocalAlignments locals) {
    locals.anchors.clear();
    locals.seeds.propose(mostRows);
    locals.extendBest(0, IndexSeeds.SURE_MATCH, EXTENSIONS, Alignment.SEEDED);
    locals.extendPromised(0);
  }

  /** A stretch scores at most its length, so a read that scores as much needs no search for it. */
  private void keep(
      StretchSearch.Promise promise, ReadBatch batch, int read, LocalAlignments locals) {
    if (locals.seeds.common > 0 && locals.bestScore() < promise.bases()) {
      int first = locals.anchors.size();
      stretches.propose(batch, read, locals.reads, locals.seeds, promise, locals.anchors);
      locals.extendPromised(first);
    }
  }

  /** Looks for a read beside the best of its mate's first {@code count} alignments that lack it. */
  private void searchBeside(
      LocalAlignments mates, int count, LocalAlignments sought, Library library) {
    if (sought.reads.length(0) < minLength) {
      return;
    }
    int least = mates.bestScore() - Choice.UNPAIRED;
    for (int i = 0, tried = 0; i < count; i++) {
      ScoredAlignment mate = mates.get(i);
      if (mate.score < least
          || (mate.score < LEAST_GUIDE && !LocalAlignments.standsAlone(mate))
          || mates.isStray(mate)) {
        continue;
      }
      if (tried++ >= (mate.rescue == Alignment.NOT_RESCUED ? HIT_PLACES : LOCAL_PLACES)) {
        mates.placesLeft = true;
      } else if (choice.bestPartner(mate, sought) == 0) {
        searchBeside(mate, sought, library);
      }
    }
  }

  private void searchBeside(ScoredAlignment mate, LocalAlignments sought, Library library) {
    int reach = Math.min(LONGEST_INSERT, library.maxInsert());
    long from = mate.end() - reach;
    long to = mate.start + reach;
    Orientation orientation = library.orientation();
    if (orientation != Orientation.FF) {
      boolean rightwards = (mate.strand == 0) == (orientation == Orientation.FR);
      from = rightwards ? mate.start : from;
      to = rightwards ? to : mate.end();
    }
    int contig = reference.contigAt(mate.start);
    int first = sought.anchors.size();
    mateSeeds.propose(
        sought.reads,
        orientation == Orientation.FF ? mate.strand : mate.strand ^ 1,
        Math.max(from, reference.start(contig)),
        Math.min(to, reference.end(contig)),
        sought.anchors);
    if (mate.rescue == Alignment.NOT_RESCUED) {
      sought.extendBest(first, LEAST_ESTIMATE_NEAR_HIT, EXTENSIONS, Alignment.NEAR_MATE);
    } else {
      // Many such mates are foreign reads, beside which there is little to find.
      sought.extendBest(first, IndexSeeds.SURE_MATCH, 1, Alignment.NEAR_MATE);
    }
  }
}
