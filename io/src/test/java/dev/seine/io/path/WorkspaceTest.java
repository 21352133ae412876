package dev.seine.io.path;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceTest {
  @Test
  void publishingRemovesOnlyTheLeftoversOfTheSameOutput(@TempDir Path dir) throws IOException {
    assertThat("P1T.bam").hasSameHashCodeAs("P25.bam");
    Location directory = Location.of(dir.toString(), new Configuration(false));
    try (Workspace other = new Workspace(directory, "P25.bam");
        Workspace leftover = new Workspace(directory, "P1T.bam");
        Workspace own = new Workspace(directory, "P1T.bam")) {
      own.publish(List.of(), Map.of());
      assertThat(other.root().status()).isNotNull();
      assertThat(leftover.root().status()).isNull();
    }
  }
}
