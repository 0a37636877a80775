package io.linkcov.clusters;

import static io.linkcov.jobs.Commands.SHORT_CHAINS;
import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsIT {
  @Test
  void logsSettingsAndStoreLiveOnHdfs(@TempDir Path folder) throws IOException {
    Configuration configuration = new Configuration();
    configuration.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("dfs").toString());
    try (MiniDFSCluster hdfs = new MiniDFSCluster.Builder(configuration).build()) {
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
      Storage storage = Commands.cluster().storage();
      storage.replace(storage.resolve(root + "/city.conf"), "fits.min-trips = 12");
      linkcov("simulate", "--output", root + "/city", "--links", 8, "--days", 2, "--trips", 30)
          .succeeded();
      List<Object> run =
          List.of("run", "--store", root + "/store", "--config", root + "/city.conf", SHORT_CHAINS);
      linkcov(run, "--input", root + "/city/logs/*02.csv").succeeded();
      assertThat(linkcov(run, "--input", root + "/city/logs").succeeded().out())
          .contains("(1 new or changed)");

      linkcov(
              "run",
              "--input",
              Commands.simulate(folder.resolve("city"), 2, 30),
              "--store",
              folder.resolve("store"),
              "--set=fits.min-trips=12",
              SHORT_CHAINS)
          .succeeded();
      String latest =
          storage.readText(storage.resolve(root + "/store/LATEST")).orElseThrow().strip();
      assertThat(storage.names(storage.resolve(root + "/store/runs/" + latest + "/report")))
          .containsExactly("assets", "data", "index.html", "route.html");
      List<String> query =
          List.of("sql", "--format=csv", "SELECT * FROM correlations ORDER BY 1, 2, 3, 4, 5, 6, 7");
      assertThat(linkcov(query, "--store", root + "/store").succeeded().out())
          .hasSizeGreaterThan(10_000)
          .isEqualTo(linkcov(query, "--store", folder.resolve("store")).out());
    }
  }
}
