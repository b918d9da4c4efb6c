<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.hyperjoin</groupId>
    <artifactId>hyperjoin</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>solver</artifactId>
  <description>The Java API</description>
  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>answers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>sheets</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.xcsp</groupId>
      <artifactId>xcsp3-tools</artifactId>
      <version>2.5</version>
      <scope>test</scope>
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
      <artifactId>optimiser</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

</project>
