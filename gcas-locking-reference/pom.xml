<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.gcas</groupId>
    <artifactId>gcas-parent</artifactId>
    <version>1.4.0</version>
  </parent>

  <artifactId>gcas-locking-reference</artifactId>
  <name>GCAS locking reference provider</name>
  <description>The definition of GCAS, under a lock.</description>

  <dependencies>
    <dependency>
      <groupId>io.gcas</groupId>
      <artifactId>gcas-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
