package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** One run's folder. */
public record Run(Storage storage, Path folder) {
  public String id() {
    return folder.getName();
  }

  public Path path(Table table) {
    return new Path(folder, table.id());
  }

  /** Finished fits, while the run is being estimated. Spark's readers skip names with "_". */
  public Path checkpoints() {
    return new Path(folder, "_fits");
  }

  /** The claim of the process that published it, where a cluster may start that job again. */
  Path publisherFile() {
    return new Path(folder, "_publisher.json");
  }

  public Path report() {
    return new Path(folder, "report");
  }

  public Path manifestFile() {
    return new Path(folder, "manifest.json");
  }

  /** Absent until the run is prepared. */
  public Optional<Manifest> findManifest() {
    return Json.read(storage, manifestFile(), Manifest.class);
  }

  public Manifest manifest() {
    return findManifest()
        .orElseThrow(() -> new UserError(Storage.show(manifestFile()) + " is missing."));
  }

  public void save(Manifest manifest) {
    storage.replace(manifestFile(), Json.pretty(manifest));
  }

  public boolean complete() {
    return findManifest().filter(Manifest::complete).isPresent();
  }

  /** A table's files, in the order of their paths, without those that Spark's readers skip. */
  List<FileStatus> dataFiles(Table table) {
    List<FileStatus> files = new ArrayList<>();
    for (List<Path> folders = List.of(path(table)); !folders.isEmpty(); ) {
      List<FileStatus> entries =
          Requests.forEach(folders, storage::list).stream()
              .flatMap(List::stream)
              .filter(entry -> !entry.getPath().getName().matches("[._].*"))
              .toList();
      entries.stream().filter(FileStatus::isFile).forEach(files::add);
      folders = entries.stream().filter(FileStatus::isDirectory).map(FileStatus::getPath).toList();
    }
    return files;
  }

  /** A run of an earlier release lacks the tables that came later. */
  public boolean has(Table table) {
    return !table.laterThanFirstRelease()
        || storage.exists(path(table))
        || PublishedTables.of(this).has(table);
  }

  public Dataset<Row> read(SparkSession spark, Table table) {
    StructType schema = table.schema();
    if (!has(table)) {
      return spark.createDataFrame(List.<Row>of(), schema);
    }

    return spark
        .read()
        .schema(table == Table.OBSERVATIONS ? schema.add("route", DataTypes.StringType) : schema)
        .parquet(Storage.literal(path(table)))
        .selectExpr(schema.fieldNames());
  }

  /** The key of each row of a table, and then these columns. */
  public JavaRDD<Row> rows(SparkSession spark, Table table, List<String> columns) {
    return read(spark, table)
        .selectExpr(Stream.concat(Table.KEY.stream(), columns.stream()).toArray(String[]::new))
        .javaRDD();
  }

  /** For a run that is not yet published. */
  public TableFiles tables(Cluster cluster) {
    return new TableFiles(cluster, folder);
  }

  /** Returns it, and refuses it where a table is not as it was written. */
  public Run whole() {
    PublishedTables.checked(this);
    return this;
  }
}
