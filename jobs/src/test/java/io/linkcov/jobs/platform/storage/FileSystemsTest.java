package io.linkcov.jobs.platform.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSystemsTest {
  @TempDir Path folder;

  @Test
  void localDisk() {
    Storage storage = new Storage(new Configuration());
    new FileSystemRules(storage, folder + "/plain").check();
    new FileSystemRules(storage, "file://" + folder + "/uri").check();
  }

  @Test
  void hdfsByEachOfItsProtocols() throws IOException {
    Configuration configuration = new Configuration();
    configuration.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.toString());
    try (MiniDFSCluster cluster = new MiniDFSCluster.Builder(configuration).build()) {
      String hdfs = "hdfs://127.0.0.1:" + cluster.getNameNodePort();
      String web = "webhdfs://127.0.0.1:" + cluster.getNameNode().getHttpAddress().getPort();
      Configuration client = new Configuration();
      client.set("fs.viewfs.mounttable.city.link./avl", hdfs + "/mounted");
      Storage storage = new Storage(client);
      for (String root : List.of(hdfs, web, "viewfs://city/avl")) {
        storage.list(storage.resolve(hdfs)).forEach(entry -> storage.delete(entry.getPath()));
        new FileSystemRules(storage, root).check();
      }
    }
  }

  @Test
  void whereARenameCannotOverwriteAReplacementThatIsCutOffLosesNothing() {
    Storage storage = new Storage(new Configuration());
    var file = storage.resolve("faulty://" + folder + "/LATEST");
    storage.replace(file, "old");
    System.setProperty("faulty.rename", ".*/LATEST");
    try {
      assertThatThrownBy(() -> storage.replace(file, "new")).hasMessageContaining("LATEST");
    } finally {
      System.clearProperty("faulty.rename");
    }
    assertThat(folder.resolve("LATEST")).doesNotExist();
    assertThat(storage.readText(file)).contains("new");

    storage.replace(file, "newer");
    assertThat(folder.resolve("LATEST")).hasContent("newer");
    assertThat(folder.toFile().list()).containsExactly("LATEST");
  }
}
