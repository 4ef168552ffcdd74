<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>kit</id>
  <baseDirectory>gcas-kit</baseDirectory>
  <files>
    <file>
      <source>src/kit/gcas</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/kit/find-java.sh</source>
      <outputDirectory>lib</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>target/shaded/gcas-conformance.jar</source>
      <outputDirectory>lib</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>target/notice/THIRD-PARTY.txt</source>
      <fileMode>0644</fileMode>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <!-- No version in the name: an upgrade replaces a jar instead of leaving two. -->
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <fileMode>0644</fileMode>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <!-- The shaded jar holds what the command needs of these. -->
        <exclude>com.google.code.gson:gson</exclude>
        <exclude>com.google.errorprone:error_prone_annotations</exclude>
        <exclude>info.picocli:picocli</exclude>
        <exclude>com.samskivert:jmustache</exclude>
        <exclude>org.hdrhistogram:HdrHistogram</exclude>
        <!-- The command runs its tests itself. Only a provider's own build needs JUnit's engine. -->
        <exclude>org.junit.jupiter:junit-jupiter</exclude>
        <exclude>org.junit.jupiter:junit-jupiter-params</exclude>
        <exclude>org.junit.jupiter:junit-jupiter-engine</exclude>
        <exclude>org.junit.platform:junit-platform-engine</exclude>
        <exclude>org.junit.platform:junit-platform-launcher</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
