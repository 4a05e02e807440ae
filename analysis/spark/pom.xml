<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volterra</groupId>
    <artifactId>volterra</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>volterra-spark</artifactId>
  <description>The block runner on Apache Spark.</description>

  <properties>
    <may.use>volterra-studies</may.use>
    <!-- The tests need all of Spark, which only the profile `full` brings. -->
    <maven.test.skip>true</maven.test.skip>
    <!-- What spark-submit opens for Spark on Java 17. -->
    <argLine>${test.jvm} --add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED</argLine>
    <!-- Spark's jars cannot be modules. -->
    <module.reads>--add-reads=dev.volterra.spark=ALL-UNNAMED</module.reads>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-studies</artifactId>
    </dependency>
    <!-- Just enough of Spark to compile, so that the launcher's first build stays small. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-common-utils_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.scala-lang</groupId>
      <artifactId>scala-library</artifactId>
      <version>2.13.16</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-pricing</artifactId>
      <scope>test</scope>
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
    <dependency>
      <groupId>dev.volterra</groupId>
      <artifactId>volterra-kernels-extra</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>full</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <properties>
        <maven.test.skip>false</maven.test.skip>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.apache.spark</groupId>
          <artifactId>spark-core_2.13</artifactId>
          <version>${spark.version}</version>
          <scope>provided</scope>
        </dependency>
        <dependency>
          <groupId>org.apache.spark</groupId>
          <artifactId>spark-common-utils_2.13</artifactId>
          <version>${spark.version}</version>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
