package dev.seine.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class StreamOutputTest extends Indexed {
  @Test
  void aNamedPipeIsWrittenToInTheFormatOfItsName() throws Exception {
    Path file = dir.resolve("file.bam");
    align(file).succeeds();
    Path pipe = pipe("pipe.bam");
    Path copy = dir.resolve("copy.bam");
    Process reader =
        new ProcessBuilder("cat", pipe.toString()).redirectOutput(copy.toFile()).start();
    try {
      align(Files.createSymbolicLink(dir.resolve("link.bam"), pipe)).succeeds();
      assertThat(reader.waitFor(30, TimeUnit.SECONDS)).isTrue();
    } finally {
      reader.destroy();
    }
    assertThat(Written.lines(copy)).isEqualTo(Written.lines(file));
    assertThat(Written.names(dir)).noneMatch(name -> name.startsWith("link.bam_"));
  }

  @Test
  void aReaderThatStopsEarlyEndsTheRunQuietly() throws Exception {
    Path pipe = pipe("pipe");
    Process reader = new ProcessBuilder("head", "-1", pipe.toString()).start();
    try {
      assertThat(align(pipe, "--quiet")).isEqualTo(new Run(141, "", ""));
    } finally {
      reader.destroy();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDeviceIsAStreamAndItsFaultsAreReported() {
    align("/dev/null").succeeds();
    align("/dev/full").fails("");
  }

  private Path pipe(String name) throws IOException, InterruptedException {
    Path pipe = dir.resolve(name);
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return pipe;
  }
}
