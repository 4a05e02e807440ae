<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.volterra</groupId>
    <artifactId>volterra</artifactId>
    <version>1.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>volterra-sde-core</artifactId>
  <description>Equations, formulas, noise, causal filters, the memory transform and the scheme interface.</description>

  <properties>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <!-- Spark puts its own JTransforms first, and that version rounds differently. So the jar
           carries a private copy, and gives the same bytes on any class path. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>*:JTransforms</include>
                  <include>*:JLargeArrays</include>
                </includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>org.jtransforms</pattern>
                  <shadedPattern>dev.volterra.sde.internal.shaded.org.jtransforms</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.visnow</pattern>
                  <shadedPattern>dev.volterra.sde.internal.shaded.org.visnow</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:J*</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                    <exclude>**/*Benchmark*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <!-- Shading drops the descriptor. The compiler's lists no packages, so it still fits. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>module-info.class</resource>
                  <file>${project.build.outputDirectory}/module-info.class</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
