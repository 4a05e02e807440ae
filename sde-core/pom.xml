<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volterra</groupId>
    <artifactId>volterra</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>volterra-sde-core</artifactId>
  <description>Equations, formulas, noise, causal filters, the memory transform and the scheme interface.</description>

  <properties>
    <module.name>dev.volterra.sde</module.name>
    <may.use>volterra-kernels-api</may.use>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-kernels-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
      <version>1.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
      <version>1.7</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
      <exclusions>
        <!-- JLargeArrays declares it outside the test scope. -->
        <exclusion>
          <groupId>junit</groupId>
          <artifactId>junit</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-kernels-standard</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-kernels-extra</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
