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

  <artifactId>gcas-universal</artifactId>
  <name>GCAS universal construction</name>
  <description>Turns any sequential object into a linearizable, wait-free one.</description>

  <dependencies>
    <dependency>
      <groupId>io.gcas</groupId>
      <artifactId>gcas-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.gcas</groupId>
      <artifactId>gcas-varhandle</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.gcas</groupId>
      <artifactId>gcas-locking-reference</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.gcas</groupId>
      <artifactId>gcas-offheap</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.reactivestreams</groupId>
      <artifactId>reactive-streams-tck-flow</artifactId>
      <version>1.0.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../gcas-api/src/testing/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
