package io.linkcov.clusters;

import io.linkcov.jobs.Launcher;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * A machine as a cluster's administrator sets it up: a Spark with YARN, S3 and Hive, and a folder
 * of Hadoop's settings.
 */
record Site(Path settings) {
  static final Path SPARK_HOME = Launcher.ROOT.resolve("clusters/target/spark");
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** These JVMs end before the optimising compiler has paid for itself. */
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";

  static Site in(Path folder, Configuration hadoop) throws IOException {
    Path settings = Files.createDirectories(folder.resolve("hadoop-conf"));
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream out = Files.newOutputStream(settings.resolve(name))) {
        hadoop.writeXml(out);
      }
    }
    return new Site(settings);
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  Launcher linkcov(Object... words) {
    return Launcher.linkcov(
            List.of(words),
            "--conf=spark.ui.enabled=false",
            "--conf=spark.executor.extraJavaOptions=" + QUICK_JVM)
        .with("SPARK_HOME", SPARK_HOME)
        .with("HADOOP_CONF_DIR", settings);
  }
}
