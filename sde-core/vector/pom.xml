<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volterra</groupId>
    <artifactId>volterra</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>volterra-sde-vector</artifactId>
  <description>The engine's inner loops on the Vector API. They are optional, and change no result.</description>

  <properties>
    <may.use>volterra-sde-core</may.use>
    <!-- A newer JDK cannot compile the incubating API of an older release. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <!-- Java 17's compiler always warns of an incubating module. -->
    <warnings.fail>-Xlint:-options</warnings.fail>
    <argLine>${test.jvm} --add-exports=java.base/jdk.internal.module=ALL-UNNAMED</argLine>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-sde-core</artifactId>
    </dependency>
  </dependencies>
</project>
