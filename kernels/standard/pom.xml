<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volterra</groupId>
    <artifactId>volterra</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>volterra-kernels-standard</artifactId>
  <description>The constant, exponential, fractional and gamma kernels.</description>

  <properties>
    <may.use>volterra-kernels-api</may.use>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-kernels-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
  </dependencies>
</project>
