package dev.seine.output.summary;

import static dev.seine.align.model.Alignment.FIRST_MATE;
import static dev.seine.align.model.Alignment.PROPER_PAIR;
import static dev.seine.align.model.Alignment.SECONDARY;
import static dev.seine.align.model.Alignment.UNMAPPED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.Library;
import dev.seine.align.model.Orientation;
import dev.seine.output.Sample;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static final String MARKUP = "<script>\"&\n</script>";

  private static List<Alignment> records(long seed) {
    return new Sample(seed, 300).entries.stream().map(Sample.Entry::alignment).toList();
  }

  /** Tallies each list as a task of its own. */
  private static Summary summary(List<List<Alignment>> tasks) {
    Tally sum = new Tally();
    for (List<Alignment> records : tasks) {
      Tally tally = new Tally();
      records.forEach(record -> tally.add(record, true));
      sum.add(tally);
    }
    return new Summary(
        "1.0",
        MARKUP,
        Map.of("reads", List.of(MARKUP), "max_errors", 3, "sort", true),
        sum,
        Map.of(150, MARKUP),
        Map.of(MARKUP, new Library(Orientation.FR, 10, 900)),
        List.of(MARKUP),
        IntStream.range(0, 250 * tasks.size())
            .mapToObj(i -> new Summary.Task("align", i, i))
            .toList(),
        1.26);
  }

  @Property(seed = "1", tries = 15)
  void theJsonCountsWhatTheTasksSaw(@ForAll long seed) throws IOException {
    List<List<Alignment>> tasks = List.of(records(seed), records(~seed));
    JsonNode json = new ObjectMapper().readTree(summary(tasks).json());
    List<Alignment> all = tasks.stream().flatMap(List::stream).toList();
    List<Alignment> reads = where(all, r -> !r.has(SECONDARY));
    List<Alignment> mapped = where(reads, r -> !r.has(UNMAPPED));
    List<Alignment> pairs = where(reads, r -> r.has(FIRST_MATE));
    Map<String, List<Alignment>> counts =
        Map.of(
            "records",
            all,
            "reads",
            reads,
            "mapped",
            mapped,
            "unmapped",
            where(reads, r -> r.has(UNMAPPED)),
            "too_short",
            where(reads, r -> r.tooShort),
            "capped",
            where(reads, r -> r.hitsFound > r.hits),
            "pairs",
            pairs,
            "proper_pairs",
            where(pairs, r -> r.has(PROPER_PAIR)));
    counts.forEach((key, list) -> assertThat(json.get(key).asInt()).as(key).isEqualTo(list.size()));
    assertHistogram(json.get("mapq"), mapped.stream().map(r -> r.mappingQuality));
    assertHistogram(json.get("read_lengths"), reads.stream().map(r -> r.reads.length(r.read)));
    assertHistogram(json.get("distances"), mapped.stream().map(r -> leastDistance(r, all)));
    assertThat(json.get("hits_per_read").get("1").asInt())
        .isEqualTo(where(mapped, r -> r.hitsFound == 1).size());
  }

  private static int leastDistance(Alignment primary, List<Alignment> all) {
    return all.stream()
        .filter(r -> r.reads.equals(primary.reads) && r.read == primary.read)
        .mapToInt(r -> r.distance)
        .min()
        .orElseThrow();
  }

  private static List<Alignment> where(List<Alignment> records, Predicate<Alignment> test) {
    return records.stream().filter(test).toList();
  }

  private static void assertHistogram(JsonNode histogram, Stream<Integer> values) {
    Map<Integer, Long> written = new TreeMap<>();
    histogram
        .fieldNames()
        .forEachRemaining(k -> written.put(Integer.valueOf(k), histogram.get(k).asLong()));
    assertThat(written)
        .isEqualTo(values.collect(Collectors.groupingBy(v -> v, Collectors.counting())));
  }

  @Property(seed = "2")
  void smallValuesAreExactAndLargeOnesNearly(
      @ForAll @IntRange(min = 0) int number, @ForAll @IntRange(max = 24) int shift) {
    int value = number >> shift;
    Histogram histogram = new Histogram();
    histogram.add(value);
    assertThat(histogram.quantile(0.5))
        .isBetween(value < 16_384 ? value : value - value / 500, value);
  }

  @Test
  void theJsonKeepsItsKeysAndTheTypesOfOptions() throws IOException {
    JsonNode json = new ObjectMapper().readTree(summary(List.of(records(1))).json());
    assertThat(String.join(" ", (Iterable<String>) json::fieldNames))
        .isEqualTo(
            "program version command reads mapped unmapped too_short capped overflowed outcomes adapters records supplementary pairs"
                + " proper_pairs wall_seconds warnings options library libraries plans distances"
                + " hits_per_read mapq insert_sizes read_lengths tasks");
    assertThat(json.at("/options/reads/0").textValue()).isEqualTo(MARKUP);
    assertThat(json.at("/options/max_errors").intValue()).isEqualTo(3);
    assertThat(json.at("/options/sort").booleanValue()).isTrue();
    assertThat(json.get("library"))
        .hasToString("{\"orientation\":\"fr\",\"min_insert\":10,\"max_insert\":900}");
    assertThat(json.at("/tasks/2"))
        .hasToString("{\"stage\":\"align\",\"number\":2,\"seconds\":2.0}");
  }

  @Property(seed = "3", tries = 10)
  void theReportPlotsEverythingAndShowsUsersTextAsText(@ForAll long seed) {
    Summary summary = summary(List.of(records(seed)));
    String html = summary.html();
    assertThat(html)
        .contains("Distances", "Hits per read", "Mapping quality", "Time per task")
        .contains("&lt;script&gt;&quot;&amp;")
        .contains(
            ": "
                + summary.tally().mappingQualities.toMap().lastEntry().getValue()
                + " reads</title>")
        .doesNotContain("<script", "http:", "https:", "NaN", "None.");
    assertThat(html.contains("Insert sizes")).isEqualTo(summary.tally().pairs() > 0);
  }

  @Test
  void aRunWithoutReadsStillHasASummary() {
    Summary summary = summary(List.of());
    assertThat(summary.html()).contains("None.").doesNotContain("NaN", "<svg");
    assertThat(summary.brief("--"::concat))
        .isEqualTo("0 reads in 1.3 s: 0 mapped (0.00%), 0 unmapped, 0 records written\n");
  }

  @Test
  void aRateOfOneHundredPercentMeansAll() {
    assertThat(Summary.percent(999_999, 1_000_000)).isEqualTo("99.99%");
    assertThat(Summary.percent(7, 7)).isEqualTo("100.00%");
    assertThat(Summary.grouped(1_234_567)).isEqualTo("1,234,567");
  }
}
