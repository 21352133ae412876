package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class OverwriteTest extends Indexed {
  @Test
  void shardsAreReplacedOnlyOnRequestAndOnlyByARunThatSucceeds() throws IOException {
    Path out = Files.createDirectory(dir.resolve("out"));
    align(out, "--split-size", Sample.SPLIT_SIZE).succeeds();
    List<String> names = Written.names(out);
    List<String> records = Written.lines(out);

    align(out).isRefused("out: already exists", "--overwrite");
    Path bad = sample.damaged(dir.resolve("bad.fq"), Sample.PAIRS);
    Run.inProcess(aligning(bad, out, "--overwrite")).isRefused("bad.fq");
    assertThat(Written.names(out)).isEqualTo(names);
    assertThat(Written.lines(out)).isEqualTo(records);

    align(out, "--overwrite", "--format", "bam", "--split-size", "1g").succeeds();
    assertThat(Written.names(out))
        .containsExactly("_SUCCESS", "_report.html", "_summary.json", "part-00000.bam");

    Run.inProcess(aligning(out.resolve("part-00000.bam"), out, "--overwrite"))
        .isRefused("part-00000.bam");
    Files.writeString(out.resolve("notes.txt"), "mine");
    align(out, "--overwrite").isRefused("notes.txt", "not Seine's output");
    assertThat(Written.lines(out)).isEqualTo(records);
  }

  @Test
  void anotherProgramsShardsAreNeverReplaced() throws IOException {
    Files.createFile(dir.resolve("_SUCCESS"));
    Files.createFile(dir.resolve("part-00000.parquet"));
    align(dir, "--overwrite").isRefused("not Seine's output");
    assertThat(Written.names(dir)).containsExactly("_SUCCESS", "part-00000.parquet");
  }

  @Test
  void aReplacedFileLosesItsOldIndex() throws IOException {
    Path out = dir.resolve("out.bam");
    align(out, "--sort").succeeds();
    align(out).isRefused("out.bam: already exists");
    assertThat(dir.resolve("out.bam.bai")).exists();

    Files.createFile(dir.resolve("out.bai"));
    align(dir.resolve("out.sam")).succeeds();
    assertThat(dir.resolve("out.bai")).exists();

    Files.createFile(dir.resolve("out.csi"));
    align(out, "--overwrite").succeeds();
    assertThat(Written.names(dir))
        .filteredOn(name -> !name.startsWith("out.sam"))
        .containsExactly("out.bam", "out.bam_report.html", "out.bam_summary.json");
  }

  @Test
  void anInputIsNeverReplacedUnderAnyName() throws IOException {
    Path reads = Files.copy(sample.reads(), dir.resolve("reads.sam"));
    Path link = Files.createSymbolicLink(dir.resolve("link"), dir);
    Run.inProcess(aligning(link.resolve("reads.sam"), reads, "--overwrite"))
        .isRefused("is an input");
    Path fasta = Files.copy(sample.reference(), dir.resolve("ref.fa"));
    Run.inProcess("index", "--reference", fasta, "--output", link.resolve("ref.fa"), "--overwrite")
        .isRefused("is an input");
    assertThat(reads).hasSameBinaryContentAs(sample.reads());
    assertThat(fasta).hasSameBinaryContentAs(sample.reference());
  }

  @Test
  void aFileAndADirectoryNeverReplaceEachOther() throws IOException {
    align(Files.createDirectory(dir.resolve("d.sam")), "--overwrite").isRefused("is a directory");
    Path file = Files.createFile(dir.resolve("file"));
    align(file, "--overwrite").isRefused("is a file");
    align(file.resolve("below/out.sam")).isRefused("cannot write");
    align(dir.resolve("out.sam.gz")).isRefused("use .bam");
    Run.inProcess("index", "--reference", sample.reference(), "--output", dir, "--overwrite")
        .isRefused("is a directory");
  }

  @Test
  void anIndexIsReplacedOnlyOnRequest() throws IOException {
    Path out = Files.writeString(dir.resolve("old.seine"), "old");
    Object[] command = {"index", "--reference", sample.reference(), "--output", out};
    Run.inProcess(command).isRefused("already exists");
    assertThat(out).hasContent("old");

    Run.inProcess(command, "--overwrite").succeeds();
    assertThat(out).hasSameBinaryContentAs(index);
    assertThat(Written.names(dir)).containsExactly("old.seine");
  }
}
