<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.hyperjoin</groupId>
    <artifactId>hyperjoin</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>model</artifactId>
  <description>What a file said, its checker, and the errors</description>
  <properties>
    <testHelpers.private>false</testHelpers.private>
  </properties>

  <dependencies>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <version>${fastutil.version}</version>
    </dependency>
  </dependencies>
</project>
