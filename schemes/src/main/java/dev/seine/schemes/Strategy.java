package dev.seine.schemes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What the user asked of the {@link Planner}: {@code --scheme} and {@code --partition}. */
public final class Strategy implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Leaves scheme and partition to the planner. */
  public static final Strategy AUTO = named("auto", "auto");

  /** How a partition is found. */
  enum Cut {
    AUTO,
    EQUAL,
    OPTIMAL,
    GIVEN
  }

  final String name;
  final @Nullable Catalogue family;
  final Cut cut;
  final @Nullable Partition given;
  private final @Nullable Scheme file;

  /** The file's lightest miss: it serves every k below the weight of this. */
  private final int[] miss;

  private Strategy(
      String name, @Nullable Catalogue family, @Nullable Scheme file, int[] miss, String cut) {
    this.name = name;
    this.family = family;
    this.file = file;
    this.miss = miss;
    this.cut =
        switch (cut) {
          case "auto" -> Cut.AUTO;
          case "equal" -> Cut.EQUAL;
          case "optimal" -> Cut.OPTIMAL;
          default -> Cut.GIVEN;
        };
    this.given = this.cut == Cut.GIVEN ? Partition.parse(cut) : null;
    if (given != null && file != null) {
      given.requireFits(file, name);
    }
  }

  /** Whether {@code scheme} is {@code auto} or in the {@link Catalogue}, and so not a file. */
  public static boolean isName(String scheme) {
    return scheme.equals("auto") || Catalogue.find(scheme).isPresent();
  }

  /**
   * A strategy with a scheme by name.
   *
   * @param scheme {@code auto} or a label of the {@link Catalogue}
   * @param partition {@code auto}, {@code equal}, {@code optimal}, or sizes such as {@code 9,7,8},
   *     which are scaled in proportion to each pattern's length
   */
  public static Strategy named(String scheme, String partition) {
    if (!isName(scheme)) {
      throw new SchemeException(
          "no scheme is named '%s'; the names are auto, %s"
              .formatted(scheme, String.join(", ", Catalogue.labels())));
    }
    return new Strategy(scheme, Catalogue.find(scheme).orElse(null), null, new int[0], partition);
  }

  /** A strategy with the scheme in a {@link SchemeFile}. It serves every k that the file covers. */
  public static Strategy fromFile(String fileName, byte[] content, String partition) {
    Scheme scheme = SchemeFile.read(fileName, content);
    int[] miss;
    try {
      int most = scheme.maxErrors();
      int[] beyond = new int[scheme.parts()];
      beyond[0] = most + 1;
      miss = scheme.missed(most).orElse(beyond);
    } catch (SchemeException e) {
      throw new SchemeException(fileName + ": " + e.getMessage(), e);
    }
    return new Strategy(fileName, null, scheme, miss, partition);
  }

  /** Whether both the scheme and the partition are left to the planner. */
  public boolean isAuto() {
    return !fixesScheme() && cut == Cut.AUTO;
  }

  /** Throws a {@link SchemeException} now if this strategy cannot serve patterns with k errors. */
  public void check(int k) {
    if (fixesScheme()) {
      scheme(k, k);
    }
  }

  /** The largest k that the scheme file covers, -1 if none; empty unless the scheme is a file. */
  public OptionalInt fileErrors() {
    return file == null ? OptionalInt.empty() : OptionalInt.of(Arrays.stream(miss).sum() - 1);
  }

  boolean fixesScheme() {
    return family != null || file != null;
  }

  /** The scheme that this strategy fixes for k errors; empty if the planner chooses. */
  public Optional<Scheme> scheme(int k) {
    return fixesScheme() ? Optional.of(scheme(k, k)) : Optional.empty();
  }

  /** The fixed scheme for 0 to {@code errors} errors, in a pattern whose limit is k. */
  Scheme scheme(int k, int errors) {
    if (family == null) {
      if (file == null) {
        throw new IllegalStateException("no scheme is fixed");
      }
      if (k < 0) {
        throw new SchemeException("k cannot be negative: " + k);
      }
      if (k >= Arrays.stream(miss).sum()) {
        throw new SchemeException(
            "%s does not cover k = %d: no search allows the error distribution %s"
                .formatted(name, k, SchemeFile.join(miss, ",")));
      }
      return errors < file.maxErrors() ? file.clampedTo(errors) : file;
    }
    if (given == null) {
      return family.scheme(k > family.maxErrors() ? k : errors);
    }
    Scheme scheme = family.scheme(k);
    given.requireFits(scheme, name + " for k = " + k);
    return errors < k ? scheme.clampedTo(errors) : scheme;
  }

  @Override
  public String toString() {
    String partition = given == null ? cut.name().toLowerCase(Locale.ROOT) : given.toString();
    return "scheme " + name + ", partition " + partition;
  }
}
