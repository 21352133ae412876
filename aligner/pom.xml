<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.seine</groupId>
    <artifactId>seine-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>seine-aligner</artifactId>
  <description>The aligner: batches of reads in, alignments out</description>

  <properties>
    <!-- LargeGenomeTest needs 2 GiB in one piece, so no other test may have split the heap. -->
    <reuseForks>false</reuseForks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.seine</groupId>
      <artifactId>seine-schemes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.seine</groupId>
      <artifactId>seine-index-builder</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
