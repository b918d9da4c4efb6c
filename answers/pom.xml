<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.hyperjoin</groupId>
    <artifactId>hyperjoin</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>answers</artifactId>
  <description>Solution spaces, and each question over them</description>
  <dependencies>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>optimiser</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>model</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>engine</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>formats</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
