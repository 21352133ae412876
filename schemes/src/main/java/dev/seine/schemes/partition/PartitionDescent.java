package dev.seine.schemes.partition;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Local search for a partition: moves letters from one part to another while that pays. */
public final class PartitionDescent {
  private PartitionDescent() {}

  /** Part sizes no dearer than {@code start}, after at most {@code trials} calls of cost. */
  public static int[] from(int[] start, ToDoubleFunction<int[]> cost, int trials) {
    if (trials == 0) {
      return start;
    }
    int[] sizes = start.clone();
    int parts = sizes.length;
    double best = cost.applyAsDouble(sizes);
    int left = trials;
    int stride = Math.max(1, Arrays.stream(start).sum() / parts / 4);
    while (stride > 0) {
      boolean moved = false;
      // From the right, where a filter's weakest search starts, in case the trials run out.
      for (int to = parts - 1; to >= 0; to--) {
        for (int from = 0; from < parts; from++) {
          if (from == to || sizes[from] <= stride) {
            continue;
          }
          if (left-- <= 0) {
            return sizes;
          }
          sizes[from] -= stride;
          sizes[to] += stride;
          double tried = cost.applyAsDouble(sizes);
          if (tried < best * (1 - 1e-9)) {
            best = tried;
            moved = true;
          } else {
            sizes[from] += stride;
            sizes[to] -= stride;
          }
        }
      }
      stride = moved ? stride : stride / 2;
    }
    return sizes;
  }
}
