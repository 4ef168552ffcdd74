<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.gcas</groupId>
  <artifactId>gcas-parent</artifactId>
  <version>1.4.0</version>
  <packaging>pom</packaging>

  <name>GCAS for Java</name>
  <description>Generalized compare-and-swap and a wait-free universal construction, in pure Java.</description>

  <modules>
    <module>gcas-api</module>
    <module>gcas-varhandle</module>
    <module>gcas-locking-reference</module>
    <module>gcas-offheap</module>
    <module>universal</module>
    <module>conformance</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2027-01-01T00:00:00Z</project.build.outputTimestamp>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- Tests use virtual threads and the class-file API. -->
    <maven.compiler.testRelease>25</maven.compiler.testRelease>
    <!-- The schedule explorer switches between continuations. It also loads many rewritten copies
         of the library, which the JIT compiles sooner if it does not inline the hooks into each. -->
    <test.jvmArgs>--enable-native-access=ALL-UNNAMED --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED -XX:CompileCommand=quiet -XX:CompileCommand=dontinline,io.gcas.rewriting.Hooks::*</test.jvmArgs>
    <!-- So that -Dtest=Name works with -am. -->
    <surefire.failIfNoSpecifiedTests>false</surefire.failIfNoSpecifiedTests>
    <gcas.slow>false</gcas.slow>
    <excludedGroups>slow</excludedGroups>
    <junit.version>5.14.5</junit.version>
    <assertj.version>3.27.7</assertj.version>
    <errorprone.version>2.47.0</errorprone.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>${junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>${assertj.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <argLine>${test.jvmArgs} -Dgcas.slow=${gcas.slow}</argLine>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <systemPropertyVariables>
              <gcas.version>${project.version}</gcas.version>
              <gcas.slow>${gcas.slow}</gcas.slow>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <fork>true</fork>
            <showWarnings>true</showWarnings>
            <compilerArgs>
              <arg>-Xlint:all</arg>
              <arg>-Werror</arg>
              <arg>-XDcompilePolicy=simple</arg>
              <arg>--should-stop=ifError=FLOW</arg>
              <!-- javac lives for seconds: it is done before the optimizing compiler pays off. -->
              <arg>-J-XX:TieredStopAtLevel=1</arg>
              <!-- Selects the serial collector, unless JAVA_TOOL_OPTIONS names another. -->
              <arg>-J-XX:ActiveProcessorCount=1</arg>
              <!-- Error Prone works on javac's internals. -->
              <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED</arg>
              <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED</arg>
              <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.main=ALL-UNNAMED</arg>
              <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.model=ALL-UNNAMED</arg>
              <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED</arg>
              <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.processing=ALL-UNNAMED</arg>
              <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED</arg>
              <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED</arg>
              <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED</arg>
              <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.comp=ALL-UNNAMED</arg>
            </compilerArgs>
            <annotationProcessorPaths>
              <path>
                <groupId>com.google.errorprone</groupId>
                <artifactId>error_prone_core</artifactId>
                <version>${errorprone.version}</version>
              </path>
            </annotationProcessorPaths>
          </configuration>
          <executions>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <useModulePath>false</useModulePath>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <plugin>
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <!-- The plugin's own error does not say what to do, but it quotes this id. -->
            <id>needs JDK 25 or later: install one, and set JAVA_HOME to it if it is not found</id>
            <goals>
              <goal>select-jdk-toolchain</goal>
            </goals>
            <configuration>
              <version>[25,)</version>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>2.46.1</version>
        <configuration>
          <java>
            <includes>
              <include>src/**/*.java</include>
            </includes>
            <excludes>
              <exclude>**/target/**</exclude>
            </excludes>
            <googleJavaFormat>
              <version>1.28.0</version>
            </googleJavaFormat>
          </java>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.3.1</version>
        <executions>
          <execution>
            <goals>
              <goal>jar-no-fork</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <configuration>
          <!-- What is not exported. -->
          <excludePackageNames>*.internal:io.gcas.varhandle:io.gcas.locking:io.gcas.conformance.*</excludePackageNames>
          <doclint>all</doclint>
          <quiet>true</quiet>
          <notimestamp>true</notimestamp>
          <use>false</use>
          <bottom>${project.name} ${project.version}</bottom>
          <doctitle>${project.name}</doctitle>
          <windowtitle>${project.name}</windowtitle>
          <detectOfflineLinks>false</detectOfflineLinks>
          <additionalOptions>
            <option>-Werror</option>
            <option>--no-fonts</option>
          </additionalOptions>
          <additionalJOptions>
            <option>-J-XX:TieredStopAtLevel=1</option>
            <option>-J-XX:ActiveProcessorCount=1</option>
          </additionalJOptions>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>lint</id>
      <activation>
        <jdk>(,26)</jdk>
        <property>
          <name>!errorprone.skip</name>
        </property>
      </activation>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <artifactId>maven-compiler-plugin</artifactId>
              <configuration>
                <compilerArgs combine.children="append">
                  <!-- UnnamedVariable asks for syntax that the formatter cannot read on JDK 17. -->
                  <arg>-Xplugin:ErrorProne -Xep:UnnamedVariable:OFF -XepExcludedPaths:.*/generated-(test-)?sources/.*</arg>
                </compilerArgs>
              </configuration>
            </plugin>
          </plugins>
        </pluginManagement>
      </build>
    </profile>
    <profile>
      <!-- The formatter and Error Prone use javac's internals, which any new JDK may change. -->
      <id>later-jdk</id>
      <activation>
        <jdk>[26,)</jdk>
      </activation>
      <properties>
        <spotless.check.skip>true</spotless.check.skip>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.5.0</version>
            <inherited>false</inherited>
            <executions>
              <execution>
                <goals>
                  <goal>enforce</goal>
                </goals>
                <configuration>
                  <rules>
                    <requireJavaVersion>
                      <version>(,26)</version>
                      <level>WARN</level>
                      <message>The formatter and Error Prone are skipped on this JDK. Run Maven on JDK 17 or 25 to have them.</message>
                    </requireJavaVersion>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- Runs the slow tests in place of the usual ones, and leaves the other checks to that build. -->
      <id>slow</id>
      <properties>
        <gcas.slow>true</gcas.slow>
        <groups>slow | deeper</groups>
        <excludedGroups/>
        <spotless.check.skip>true</spotless.check.skip>
        <maven.javadoc.skip>true</maven.javadoc.skip>
        <maven.source.skip>true</maven.source.skip>
      </properties>
    </profile>
    <profile>
      <!-- Runs the tests on the JDK 21 that -Djdk21 names, except those that need JDK 25. -->
      <id>jdk21</id>
      <activation>
        <property>
          <name>jdk21</name>
        </property>
      </activation>
      <properties>
        <maven.compiler.testRelease>21</maven.compiler.testRelease>
        <jvm>${jdk21}/bin/java</jvm>
        <test.jvmArgs/>
      </properties>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <artifactId>maven-compiler-plugin</artifactId>
              <configuration>
                <testExcludes>
                  <testExclude>io/gcas/explorer/**</testExclude>
                  <testExclude>io/gcas/model/**</testExclude>
                  <testExclude>io/gcas/offheap/**</testExclude>
                  <testExclude>io/gcas/rewriting/**</testExclude>
                </testExcludes>
              </configuration>
            </plugin>
          </plugins>
        </pluginManagement>
      </build>
    </profile>
  </profiles>
</project>
