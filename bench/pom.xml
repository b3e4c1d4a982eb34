<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches MaltParser for the benchmark: mvn -q -f bench dependency:copy-dependencies -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>hondo</groupId>
  <artifactId>hondo-bench</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.maltparser</groupId>
      <artifactId>maltparser</artifactId>
      <version>1.9.2</version>
    </dependency>
  </dependencies>
  <build>
    <directory>build</directory>
  </build>
</project>
