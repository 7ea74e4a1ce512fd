<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>malloclab</groupId>
    <artifactId>malloclab-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>malloclab-checker</artifactId>

  <dependencies>
    <dependency>
      <groupId>malloclab</groupId>
      <artifactId>malloclab-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
