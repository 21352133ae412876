package dev.seine.reads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seine.io.path.InputFile;
import java.util.Arrays;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleNameTest {
  @ParameterizedTest
  @CsvSource({
    "/d/liver_R1.fq /d/liver_R2.fq, liver",
    "/d/liver_R1.FASTQ.gz, liver",
    "/d/SRR12_1.fastq.gz /d/SRR12_2.fastq.gz, SRR12",
    "/d/mouse_1.fq, mouse_1",
    "/d/mouse_1_1.fq /d/mouse_1_2.fq, mouse_1",
    "/d/worm_L1.fa.zst, worm_L1",
    "/d/P1-T_S3_L002_R1_001.fastq.gz /d/P1-T_S3_L002_R2_001.fastq.gz, P1-T",
    "/d/s.read1.trimmed.fq /d/s.read2.trimmed.fq, s.trimmed",
    "/d/s_lane2_R1.fq, s",
    "/d/v1.2.bam, v1.2",
    "/kidney/R1.fq /kidney/R2.fq, kidney",
    "/kidney/lane1/part-00003.fq, kidney",
    "/dev/fd/63,",
  })
  void aSampleIsNamedAfterItsFiles(String paths, String name) {
    assertThat(
            SampleName.of(
                Arrays.stream(paths.split(" ", -1))
                    .map(path -> new InputFile(path, new Path("file", null, path), 0, false))
                    .toList()))
        .isEqualTo(name);
  }
}
