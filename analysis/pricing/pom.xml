<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volterra</groupId>
    <artifactId>volterra</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>volterra-pricing</artifactId>
  <description>An asset driven by the process: option prices and implied volatilities.</description>

  <properties>
    <may.use>volterra-studies</may.use>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-studies</artifactId>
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
