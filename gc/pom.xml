<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rootscan</groupId>
    <artifactId>rootscan-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gc</artifactId>
  <description>Everything a program calls: objects, collectors and a small libc.</description>

  <dependencies>
    <dependency>
      <groupId>org.rootscan</groupId>
      <artifactId>vm</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
