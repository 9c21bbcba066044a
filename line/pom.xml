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

  <artifactId>precut-line</artifactId>
  <description>What a running line remembers, and how an event changes that. No Kafka.</description>

  <dependencies>
    <dependency>
      <groupId>dev.precut</groupId>
      <artifactId>precut-solver</artifactId>
    </dependency>
  </dependencies>
</project>
