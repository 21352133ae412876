package dev.seine.cli.scheme;

import dev.seine.align.search.HitFinder;
import dev.seine.schemes.Counting;
import dev.seine.schemes.Metric;
import dev.seine.schemes.OptimalPartition;
import dev.seine.schemes.Partition;
import dev.seine.schemes.Plan;
import dev.seine.schemes.Scheme;
import dev.seine.schemes.SchemeException;
import dev.seine.schemes.SchemeFile;
import dev.seine.schemes.Strategy;
import dev.seine.schemes.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that the {@code seine scheme} commands share, and what they amount to. */
final class SchemeOptions {
  private static final int MAX_LENGTH = 100_000;
  private static final int MAX_ERRORS = 10_000;

  @Option(
      names = "--scheme",
      paramLabel = "NAME|FILE",
      description = "A name from 'scheme list', a scheme file, or auto for the aligner's choice.")
  @Nullable String scheme;

  @Option(
      names = {"-k", "--max-errors"},
      paramLabel = "K",
      description = "The most errors. For a file, the default is the most it covers.")
  @Nullable Integer k;

  @Option(names = "--length", paramLabel = "M", description = "The pattern's length.")
  @Nullable Integer length;

  @Option(names = "--parts", paramLabel = "P", description = "The number of parts.")
  @Nullable Integer parts;

  @Option(
      names = "--partition",
      paramLabel = "L1,L2,...",
      description = "Part sizes, or equal (the default for 'cost'), optimal or auto.")
  @Nullable String partition;

  @Option(names = "--metric", paramLabel = "hamming|edit", description = "Default: hamming.")
  private String metric = "hamming";

  @Option(names = "--alphabet", paramLabel = "S", description = "Letters. Default: 4.")
  private @Nullable Integer alphabet;

  @Option(
      names = "--frequencies",
      paramLabel = "F",
      split = ",",
      description = "Each letter's frequency. Default: all alike.")
  private double @Nullable [] frequencies;

  @Option(
      names = "--text-length",
      paramLabel = "N",
      description = "Letters in the text, such as 88000000, 6.2e9 or 4^16 (the default).")
  private String textLength = "4^16";

  @Option(
      names = "--counting",
      paramLabel = "paper|walked",
      description = "Count strings as the paper's tables do (default), or as a search walks them.")
  private String counting = "paper";

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  /** The scheme file's bytes. They are read once, since the file may be a pipe. */
  private byte[] content = new byte[0];

  String name() {
    if (scheme == null) {
      throw new SchemeException("give --scheme: a file, auto, or a name from 'seine scheme list'");
    }
    return scheme;
  }

  String partitionOr(String otherwise) {
    return partition == null ? otherwise : partition;
  }

  Strategy strategy(String defaultPartition) {
    if (Strategy.isName(name())) {
      return Strategy.named(name(), partitionOr(defaultPartition));
    }
    content = SchemeFiles.read(name());
    return Strategy.fromFile(name(), content, partitionOr(defaultPartition));
  }

  /** The highest upper bound in the scheme file that {@link #strategy} read. */
  int highestBound() {
    return SchemeFile.read(name(), content).maxErrors();
  }

  int errors(Strategy strategy) {
    if (k == null) {
      String missing = "give -k: the scheme " + name() + " depends on the number of errors";
      return Math.max(0, strategy.fileErrors().orElseThrow(() -> new SchemeException(missing)));
    }
    if (k < 0 || k > MAX_ERRORS) {
      throw new SchemeException("-k must be from 0 to " + MAX_ERRORS + ", not " + k);
    }
    return k;
  }

  /** The pattern's length: {@code --length}, or else the sum of {@code --partition}. */
  int length(int errors) {
    boolean sizes = !Set.of("auto", "equal", "optimal").contains(partitionOr("auto"));
    if (length == null && !sizes) {
      throw new SchemeException("give --length, the number of letters in the pattern");
    }
    int letters = length == null ? Partition.parse(partitionOr("")).length() : length;
    if (letters <= errors || letters > MAX_LENGTH) {
      throw new SchemeException(
          "the length must be above k = %d and at most %d, not %d"
              .formatted(errors, MAX_LENGTH, letters));
    }
    return letters;
  }

  Scheme scheme(Strategy strategy, int errors) {
    return withParts(strategy.scheme(errors).orElseGet(() -> planned(strategy, errors).scheme()));
  }

  /** What the aligner would run, except that a scheme too large for the pattern is an error. */
  Plan plan(Strategy strategy, int errors) {
    int letters = length(errors);
    int needed = strategy.scheme(errors).map(Scheme::parts).orElse(1);
    if (letters < needed) {
      throw new SchemeException("cannot cut " + letters + " letters into " + needed + " parts");
    }
    Plan plan = planned(strategy, errors);
    withParts(plan.scheme());
    return plan;
  }

  private Plan planned(Strategy strategy, int errors) {
    Text text = text();
    double[] shares = new double[text.alphabet()];
    Arrays.setAll(shares, text::frequency);
    return HitFinder.planner(strategy, metric(), text.length(), shares)
        .plan(length(errors), errors, errors);
  }

  private Scheme withParts(Scheme found) {
    if (parts != null && parts != found.parts()) {
      throw new SchemeException(
          "--parts is %d, but %s has %d parts; 'seine scheme design' makes a scheme of any number"
              .formatted(parts, name(), found.parts()));
    }
    return found;
  }

  OptimalPartition optimal() {
    return new OptimalPartition(text(), counting(), metric());
  }

  Metric metric() {
    return choice("--metric", metric, Metric.values());
  }

  Counting counting() {
    return choice("--counting", counting, Counting.values());
  }

  private static <E extends Enum<E>> E choice(String option, String value, E[] choices) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(value)) {
        return choice;
      }
    }
    String names =
        Arrays.stream(choices).map(SchemeOptions::word).collect(Collectors.joining(" or "));
    throw new SchemeException(option + " must be " + names + ", not '" + value + "'");
  }

  static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  Text text() {
    if (frequencies == null) {
      return Text.uniform(alphabet == null ? 4 : alphabet, letters());
    }
    if (alphabet != null && alphabet != frequencies.length) {
      throw new SchemeException(
          "--alphabet is %d, but --frequencies has %d".formatted(alphabet, frequencies.length));
    }
    return Text.of(frequencies, letters());
  }

  private long letters() {
    int caret = textLength.indexOf('^');
    try {
      BigDecimal base = new BigDecimal(caret < 0 ? textLength : textLength.substring(0, caret));
      int power = caret < 0 ? 1 : Byte.parseByte(textLength.substring(caret + 1));
      return base.pow(power).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new SchemeException(
          "--text-length must be a whole number below 2^63, such as 88000000, 6.2e9 or 4^16, not '%s'"
              .formatted(textLength),
          e);
    }
  }

  /** The options that fix the model, as they could be typed again. */
  String model() {
    Text text = text();
    String letters =
        frequencies == null
            ? "--alphabet " + text.alphabet()
            : Arrays.stream(frequencies)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(",", "--frequencies ", ""));
    return "--metric %s %s --text-length %s --counting %s"
        .formatted(word(metric()), letters, textLength, word(counting()));
  }
}
