package dev.seine.schemes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The schemes that have a name: each is a family with one member for each k it serves. */
public enum Catalogue {
  LAM("lam", 2, "Lam et al.: k+1 parts"),
  KUCHEROV_K1("kucherov-k+1", 1000, "the paper's appendix for k = 2..4, else a filter on pairs"),
  KUCHEROV_K2("kucherov-k+2", 1000, "the paper's appendix for k = 2..4, else a suffix filter"),
  SUFFIX_FILTER("suffix-filter", 10_000, "k+1 parts, each search under U = 0 1 2 ..."),
  PIGEONHOLE("pigeonhole", 10_000, "k+1 parts, one of them exact"),
  BACKTRACKING("backtracking", 10_000, "one part, one search"),
  DESIGNED("designed", 15, "made by 'seine scheme design' for short parts"),
  THEOREM_K1("theorem-k+1", 30, "the proof of the least critical string for k+1 parts"),
  THEOREM_K2("theorem-k+2", 30, "the proof of the least critical string for k+2 parts");

  private final String label;
  private final int maxErrors;
  private final String description;

  Catalogue(String label, int maxErrors, String description) {
    this.label = label;
    this.maxErrors = maxErrors;
    this.description = description;
  }

  /** The family that {@code --scheme} knows by this label. */
  public static Optional<Catalogue> find(String label) {
    for (Catalogue family : values()) {
      if (family.label.equals(label)) {
        return Optional.of(family);
      }
    }
    return Optional.empty();
  }

  /** Every family's label. */
  public static List<String> labels() {
    List<String> labels = new ArrayList<>();
    for (Catalogue family : values()) {
      labels.add(family.label);
    }
    return labels;
  }

  public String label() {
    return label;
  }

  /** The largest k served. */
  public int maxErrors() {
    return maxErrors;
  }

  public String description() {
    return description;
  }

  /** The member that covers 0 to k errors. */
  public Scheme scheme(int k) {
    if (k < 0 || k > maxErrors) {
      throw new SchemeException(
          "the scheme " + label + " serves k from 0 to " + maxErrors + ", not k = " + k);
    }
    return switch (this) {
      case LAM ->
          k == 2
              ? Scheme.of("123 000 022", "321 000 012", "231 001 012")
              : SchemesForAnyK.pigeonhole(k, k + 1);
      case KUCHEROV_K1 -> oneSparePart(k);
      case KUCHEROV_K2 -> twoSpareParts(k);
      case SUFFIX_FILTER -> SchemesForAnyK.suffixFilter(k, k + 1, SchemesForAnyK.RAMP);
      case PIGEONHOLE -> SchemesForAnyK.pigeonhole(k, k + 1);
      case BACKTRACKING -> SchemesForAnyK.backtracking(k);
      case DESIGNED -> k < 2 ? twoSpareParts(k) : ShippedDesigns.plan(k).scheme();
      case THEOREM_K1 -> Theorems.withOneSparePart(k);
      case THEOREM_K2 -> Theorems.withTwoSpareParts(k);
    };
  }

  private static Scheme oneSparePart(int k) {
    return switch (k) {
      case 2 -> Scheme.of("123 000 022", "321 000 012", "213 001 012");
      case 3 -> Scheme.of("1234 0000 0133", "2134 0011 0133", "3421 0000 0133", "4321 0011 0133");
      case 4 ->
          Scheme.of(
              "12345 00000 02244",
              "54321 00000 01344",
              "21345 00133 01334",
              "12345 00133 01334",
              "43521 00011 01244",
              "32145 00013 01244",
              "21345 00124 01244",
              "12345 00034 00444");
      default -> SchemesForAnyK.pairFilter(k);
    };
  }

  private static Scheme twoSpareParts(int k) {
    return switch (k) {
      case 2 -> Scheme.of("1234 0000 0112", "4321 0000 0122", "2341 0001 0012", "1234 0002 0022");
      case 3 ->
          Scheme.of(
              "12345 00000 01233", "23451 00000 01223", "34521 00001 01133", "45321 00012 00333");
      case 4 ->
          Scheme.of(
              "123456 000000 012344",
              "234561 000000 012344",
              "654321 000001 012244",
              "456321 000012 011344",
              "345621 000023 011244",
              "564321 000133 003344",
              "123456 000333 003344",
              "123456 000044 002444",
              "342156 000124 002244",
              "564321 000044 001444");
      default -> SchemesForAnyK.suffixFilter(k, k + 2, k + 2);
    };
  }
}
