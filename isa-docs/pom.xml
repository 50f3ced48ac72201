<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rootscan</groupId>
    <artifactId>rootscan-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>isa-docs</artifactId>
  <description>The manual, and the examples that ship in the jar.</description>

  <build>
    <!-- The folders become one in the jar, so that an example is found from its name in one look-up. -->
    <resources>
      <resource>
        <directory>examples/basics</directory>
        <targetPath>org/rootscan/examples</targetPath>
      </resource>
      <resource>
        <directory>examples/benchmarks</directory>
        <targetPath>org/rootscan/examples</targetPath>
      </resource>
      <resource>
        <directory>examples/bugs</directory>
        <targetPath>org/rootscan/examples</targetPath>
      </resource>
      <resource>
        <directory>examples/collectors</directory>
        <targetPath>org/rootscan/examples</targetPath>
      </resource>
      <resource>
        <directory>examples/own</directory>
        <targetPath>org/rootscan/examples</targetPath>
      </resource>
      <resource>
        <directory>examples/retention</directory>
        <targetPath>org/rootscan/examples</targetPath>
      </resource>
      <resource>
        <directory>examples/stacks</directory>
        <targetPath>org/rootscan/examples</targetPath>
      </resource>
    </resources>
  </build>
</project>
