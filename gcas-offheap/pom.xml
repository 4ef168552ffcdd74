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

  <artifactId>gcas-offheap</artifactId>
  <name>GCAS off-heap provider</name>
  <description>Cells in native memory, swapped by the processor's 128-bit instruction.</description>

  <properties>
    <maven.compiler.release>22</maven.compiler.release>
  </properties>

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
  </dependencies>

  <build>
    <!--
      The module descriptor and the provider's class are compiled again, for release 17. JDK 17 can
      then package this jar, boot with it on the module path, and list its provider as unavailable.
    -->
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>drop-descriptor</id>
            <phase>compile</phase>
            <goals>
              <goal>clean</goal>
            </goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset>
                  <directory>${project.build.outputDirectory}</directory>
                  <includes>
                    <include>module-info.class</include>
                    <include>**/OffHeapProvider.class</include>
                  </includes>
                </fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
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
          <execution>
            <id>descriptor-for-17</id>
            <phase>process-classes</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>17</release>
              <includes>
                <include>module-info.java</include>
                <include>**/OffHeapProvider.java</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
