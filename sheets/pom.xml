<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.hyperjoin</groupId>
    <artifactId>hyperjoin</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sheets</artifactId>
  <description>Readers and writers of CSV files and workbooks, with plain tables and products</description>
  <dependencies>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- With Woodstox, a workbook of a million cells takes a third longer to count. -->
    <dependency>
      <groupId>com.fasterxml</groupId>
      <artifactId>aalto-xml</artifactId>
      <version>1.3.3</version>
      <exclusions>
        <!-- Woodstox brings a newer one. -->
        <exclusion>
          <groupId>org.codehaus.woodstox</groupId>
          <artifactId>stax2-api</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>${fastcsv.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>${fastexcel.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hyperjoin</groupId>
      <artifactId>formats</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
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
