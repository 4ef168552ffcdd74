<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: this stands for a project that has only the published artifacts. -->
  <groupId>com.example</groupId>
  <artifactId>seqlock-provider</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <gcas.version>1.4.0</gcas.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.gcas</groupId>
      <artifactId>gcas-api</artifactId>
      <version>${gcas.version}</version>
    </dependency>
    <dependency>
      <groupId>io.gcas</groupId>
      <artifactId>gcas-conformance</artifactId>
      <version>${gcas.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>
</project>
