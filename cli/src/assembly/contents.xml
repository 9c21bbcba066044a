<?xml version="1.0" encoding="UTF-8"?>
<!-- What both archives hold beside their libraries. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0"
           xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xsi:schemaLocation="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0 https://maven.apache.org/xsd/assembly-component-2.2.0.xsd">
  <files>
    <file>
      <source>${project.basedir}/../precut</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/../precut.cmd</source>
    </file>
    <file>
      <source>${project.build.directory}/THIRD-PARTY.txt</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>NOTICE.md</include>
        <include>CONTRIBUTING.md</include>
        <include>third-party/**</include>
        <include>docs/**</include>
        <include>plants/**</include>
        <include>examples/dryer/**</include>
        <include>examples/side-reaction/**</include>
        <include>benchmarks/README.md</include>
      </includes>
    </fileSet>
    <fileSet>
      <!-- Each stands alone, in the very text that this release registers. -->
      <directory>${project.basedir}/../schemas/src/test/resources/released/${schemas.version}</directory>
      <outputDirectory>schemas</outputDirectory>
      <includes>
        <include>*.avsc</include>
      </includes>
    </fileSet>
  </fileSets>
</component>
