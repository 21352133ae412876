<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.seine</groupId>
    <artifactId>seine-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>seine-bench</artifactId>
  <description>Holds the benchmarks' programs to the format and lint rules; their scripts compile them</description>

  <dependencies>
    <dependency>
      <groupId>dev.seine</groupId>
      <artifactId>seine-spark-job</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>src</sourceDirectory>
  </build>
</project>
