package dev.seine.job.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class SortStageTest {
  @Property(seed = "1", tries = 200)
  void partitionsKeepTheOrderAndPassTheTargetOnlyWithOneLargeRange(
      @ForAll @Size(min = 1, max = 40) List<@LongRange(max = 150) Long> sizes) {
    int[] partitions = SortStage.group(sizes.stream().mapToLong(size -> size).toArray(), 100);

    assertThat(partitions).startsWith(0).isSorted();
    long[] bytes = new long[partitions[partitions.length - 1] + 1];
    int[] filledRanges = new int[bytes.length];
    for (int range = 0; range < partitions.length; range++) {
      bytes[partitions[range]] += sizes.get(range);
      filledRanges[partitions[range]] += sizes.get(range) > 0 ? 1 : 0;
    }
    for (int partition = 0; partition < bytes.length; partition++) {
      assertThat(bytes[partition] <= 100 || filledRanges[partition] == 1).isTrue();
      assertThat(partition == 0 || bytes[partition - 1] + bytes[partition] > 100).isTrue();
    }
  }
}
