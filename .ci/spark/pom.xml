<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- Spark's parent gives each library the version that Spark's own build chooses. -->
  <parent>
    <groupId>org.apache.spark</groupId>
    <artifactId>spark-parent_2.13</artifactId>
    <version>4.0.5</version>
    <relativePath/>
  </parent>

  <artifactId>installation</artifactId>
  <packaging>pom</packaging>
  <description>The jars of a Spark installation. MLlib depends on core, SQL, streaming and GraphX.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.13</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Spark's modules leave Guava to the installation. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
