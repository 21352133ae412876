package dev.seine.schemes;

import java.util.Arrays;

/** The random text of the model. Its letters, and the pattern's, are drawn independently. */
public final class Text {
  private static final int MAX_ALPHABET = 256;

  private final long length;
  private final double[] frequencies;

  private Text(long length, double[] frequencies) {
    if (length < 1) {
      throw new SchemeException("the text length must be at least 1, not " + length);
    }
    this.length = length;
    this.frequencies = frequencies;
  }

  /** A text of n letters over σ equally likely ones. */
  public static Text uniform(int alphabet, long length) {
    requireAlphabet(alphabet);
    double[] frequencies = new double[alphabet];
    Arrays.fill(frequencies, 1.0 / alphabet);
    return new Text(length, frequencies);
  }

  /** A text with these letter frequencies, or counts: they are scaled to sum to one. */
  public static Text of(double[] frequencies, long length) {
    requireAlphabet(frequencies.length);
    double sum = 0;
    double least = 0;
    for (double frequency : frequencies) {
      sum += frequency;
      least = Math.min(least, frequency);
    }
    if (least < 0 || sum == 0 || !Double.isFinite(sum)) {
      throw new SchemeException("letter frequencies must be numbers from 0 up, and not all 0");
    }
    double[] scaled = new double[frequencies.length];
    for (int letter = 0; letter < scaled.length; letter++) {
      scaled[letter] = frequencies[letter] / sum;
    }
    return new Text(length, scaled);
  }

  private static void requireAlphabet(int alphabet) {
    if (alphabet < 2 || alphabet > MAX_ALPHABET) {
      throw new SchemeException(
          "the alphabet must have 2 to " + MAX_ALPHABET + " letters, not " + alphabet);
    }
  }

  /** The paper's n. */
  public long length() {
    return length;
  }

  /** The paper's σ. */
  public int alphabet() {
    return frequencies.length;
  }

  public double frequency(int letter) {
    return frequencies[letter];
  }

  double[] frequencies() {
    return frequencies.clone();
  }

  boolean isUniform() {
    for (double frequency : frequencies) {
      if (frequency != frequencies[0]) {
        return false;
      }
    }
    return true;
  }

  /** The size of a uniform alphabet in which two letters agree as often; at least 1.5. */
  double effectiveAlphabet() {
    double agree = 0;
    for (double frequency : frequencies) {
      agree += frequency * frequency;
    }
    return Math.max(1.5, 1 / agree);
  }
}
