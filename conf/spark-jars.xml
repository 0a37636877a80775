<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars that make a Spark home, for machines without one. scripts/spark-home copies them. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.linkcov</groupId>
  <artifactId>linkcov-spark-jars</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.binary}</artifactId>
      <version>${spark.release}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib-local_${scala.binary}</artifactId>
      <version>${spark.release}</version>
    </dependency>
  </dependencies>
</project>
