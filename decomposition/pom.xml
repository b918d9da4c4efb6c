<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.hyperjoin</groupId>
    <artifactId>hyperjoin</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>decomposition</artifactId>
  <description>Generalized hypertree decompositions</description>

  <dependencies>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>hypergraph</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <version>${fastutil.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>model</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
