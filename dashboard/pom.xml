<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.precut</groupId>
    <artifactId>precut</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>precut-dashboard</artifactId>
  <description>The web page and the reports.</description>

  <dependencies>
    <dependency>
      <groupId>dev.precut</groupId>
      <artifactId>precut-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.precut</groupId>
      <artifactId>precut-historian</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.precut</groupId>
      <artifactId>precut-trainer</artifactId>
    </dependency>
    <!-- Page reads the bundle, which needs no other package, by a path with this version in it. -->
    <dependency>
      <groupId>org.mvnpm</groupId>
      <artifactId>echarts</artifactId>
      <version>6.0.0</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
