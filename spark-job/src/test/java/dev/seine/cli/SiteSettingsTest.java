package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.cli.site.RemoteArguments;
import dev.seine.job.spark.SecureFileSystems;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteSettingsTest {
  @ParameterizedTest
  @ValueSource(strings = {"{a,{b,c}}", "{{HOME", "<CPS>", "`id`", "é.fq", "two\nlines", ""})
  void wordsThatYarnWouldAlterGoAsSettings(String word) {
    List<String> words = List.of("align", word, "last");
    assertThat(RemoteArguments.fromSettings(RemoteArguments.asSettings(words))).isEqualTo(words);
  }

  @Test
  void soDoThousandsOfFilesButNotAnOrdinaryCommand() {
    List<String> many = Collections.nCopies(2000, "hdfs:///run7/a-sample_S1_L001_R1_001.fastq.gz");
    assertThat(RemoteArguments.fromSettings(RemoteArguments.asSettings(many))).isEqualTo(many);
    assertThat(RemoteArguments.asSettings(List.of("--reads", "/run/*_{a,b}.fq"))).isEmpty();
  }

  @Test
  void everySecureFileSystemIsNamedOnceBesideTheSites() {
    String key = "spark.kerberos.access.hadoopFileSystems";
    List<String> words =
        List.of(
            "--index=hdfs://a:8020/i", "hdfs://a:8020/r", "hdfs:///m", "s3a://b/c", "viewfs://v");
    assertThat(SecureFileSystems.setting(words, Map.of(key, "hdfs://site")))
        .isEqualTo(Map.of(key, "hdfs://a:8020,viewfs://v,hdfs://site"));
    assertThat(SecureFileSystems.setting(List.of("/reads"), Map.of(key, "hdfs://site"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"abfs://box@account/x, hadoop-azure:", "gs://bucket/x, hadoop-gcp:"})
  void aMissingConnectorIsNamedWithTheWayToAddIt(String path, String artifact) {
    Run.inProcess("align", "--index", path, "--reads", "reads.fq", "-o", "out.sam")
        .isRefused(path + ": no connector", artifact, "lib/", "spark.jars.packages=");
  }
}
