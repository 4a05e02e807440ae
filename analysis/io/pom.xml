<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volterra</groupId>
    <artifactId>volterra</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>volterra-io</artifactId>
  <description>Reads model files, series and option quotes, and writes model files.</description>

  <properties>
    <may.use>volterra-pricing</may.use>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-pricing</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-schemes</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-kernels-standard</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
