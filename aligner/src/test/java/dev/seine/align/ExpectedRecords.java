package dev.seine.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.align.HitRule.Hit;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Holds records to exactly those that follow from the {@link HitRule}: which hits, in what order,
 * and with what MAPQ. Only the choice of the primary among equals is taken from the records.
 */
final class ExpectedRecords {
  private ExpectedRecords() {}

  /** Checks the records of a read that has no mate, or no proper pair. */
  static void check(Genome genome, AlignOptions options, String read, List<Line> lines) {
    List<Hit> hits = hits(genome, options, read);
    assertThat(lines).noneMatch(line -> line.has(Alignment.PROPER_PAIR));
    if (hits.isEmpty()) {
      assertThat(lines).as(read).singleElement().matches(line -> !line.mapped());
      return;
    }
    int least = least(hits);
    hits.removeIf(hit -> hit.distance() - least > options.strata());
    checkRecords(genome, options, read, hits, lines);
    assertThat(lines.get(0).distance()).isEqualTo(least);
    List<Integer> extras = hits.stream().map(hit -> hit.distance() - least).toList();
    assertThat(lines.get(0).quality()).isEqualTo(quality(extras, searched(options, read, least)));
  }

  /** Checks the records of two mates against all pairs of their hits. */
  static void checkPair(
      Genome genome,
      AlignOptions options,
      Library library,
      List<String> mates,
      List<List<Line>> lines) {
    List<List<Hit>> hits = mates.stream().map(mate -> hits(genome, options, mate)).toList();
    for (int mate = 0; mate < 2; mate++) {
      Map<Hit, List<Hit>> partners = partners(hits, mate, library);
      if (partners.isEmpty()) {
        check(genome, options, mates.get(mate), lines.get(mate));
        continue;
      }
      Map<Hit, Integer> extras = new HashMap<>();
      partners.forEach((hit, others) -> extras.put(hit, hit.distance() + least(others)));
      int leastTotal = Collections.min(extras.values());
      extras.replaceAll((hit, total) -> total - leastTotal);
      extras.values().removeIf(extra -> extra > options.strata());

      boolean all = options.strata() == AlignOptions.UNLIMITED;
      List<Line> own = lines.get(mate);
      checkRecords(genome, options, mates.get(mate), all ? hits.get(mate) : extras.keySet(), own);
      Hit primary = Hit.of(own.get(0));
      Hit other = Hit.of(lines.get(1 - mate).get(0));
      assertThat(partners.get(primary)).contains(other);
      assertThat(primary.distance() + other.distance()).isEqualTo(leastTotal);
      int searched = searched(options, mates.get(mate), least(hits.get(mate)));
      assertThat(own.get(0).quality()).isEqualTo(quality(extras.values(), searched));
      own.forEach(line -> checkPartner(line, partners.getOrDefault(Hit.of(line), List.of())));
    }
  }

  /** For each hit of a mate that is in a proper pair, the hits that it pairs with. */
  private static Map<Hit, List<Hit>> partners(List<List<Hit>> hits, int mate, Library library) {
    Map<Hit, List<Hit>> partners = new HashMap<>();
    for (Hit first : hits.get(0)) {
      for (Hit second : hits.get(1)) {
        if (HitRule.isProperPair(first, second, library)) {
          List<Hit> pair = List.of(first, second);
          partners.computeIfAbsent(pair.get(mate), h -> new ArrayList<>()).add(pair.get(1 - mate));
        }
      }
    }
    return partners;
  }

  private static void checkPartner(Line line, List<Hit> partners) {
    assertThat(line.has(Alignment.PROPER_PAIR)).isEqualTo(!partners.isEmpty());
    if (partners.isEmpty() || !line.has(Alignment.SECONDARY)) {
      assertThat(line.partnerStart()).isEqualTo(-1);
    } else {
      int least = least(partners);
      assertThat(partners).anyMatch(p -> p.start() == line.partnerStart() && p.distance() == least);
    }
  }

  private static void checkRecords(
      Genome genome, AlignOptions options, String read, Collection<Hit> hits, List<Line> lines) {
    List<Hit> written = lines.stream().map(Hit::of).toList();
    assertThat(written).as(read).containsExactlyInAnyOrderElementsOf(hits);
    assertThat(written).as("the order of %s", read).isEqualTo(inOrder(hits, written.get(0)));
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      assertThat(line.has(Alignment.SECONDARY)).isEqualTo(i > 0);
      assertThat(i == 0 || line.quality() == 0).as("a secondary record has MAPQ 0").isTrue();
      assertThat(List.of(line.hits(), line.hitsFound())).containsOnly(hits.size());
      Promises.checkSound(genome.contigs().get(line.contig()), options, read, line);
    }
  }

  /** The primary; then by distance, and along the strands from the primary on and round. */
  private static List<Hit> inOrder(Collection<Hit> hits, Hit primary) {
    List<Hit> ordered = new ArrayList<>(hits);
    ordered.sort(
        Comparator.comparing(Hit::reverse)
            .thenComparingInt(Hit::contig)
            .thenComparingInt(Hit::start));
    Collections.rotate(ordered, -ordered.indexOf(primary));
    ordered.subList(1, ordered.size()).sort(Comparator.comparingInt(Hit::distance));
    return ordered;
  }

  private static List<Hit> hits(Genome genome, AlignOptions options, String read) {
    return HitRule.hits(genome.contigs(), read, options.metric(), options.errorsFor(read.length()));
  }

  private static int least(List<Hit> hits) {
    return hits.stream().mapToInt(Hit::distance).min().orElseThrow();
  }

  private static int searched(AlignOptions options, String read, int least) {
    return Math.min(options.strata(), options.errorsFor(read.length()) - least);
  }

  /** MAPQ, given each hit's errors past the best, the primary's among them. */
  private static int quality(Collection<Integer> extras, int searched) {
    double rivals = extras.stream().mapToDouble(extra -> Math.pow(200, -extra)).sum() - 1;
    rivals += 0.02 * Math.pow(200, -(searched + 1));
    return (int) Math.min(60, Math.round(-10 * Math.log10(rivals / (1 + rivals))));
  }
}
