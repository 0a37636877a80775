package io.linkcov.jobs.cli;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.platform.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.hadoop.ipc.Server;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.AllocateRequest;
import org.apache.hadoop.yarn.api.protocolrecords.AllocateResponse;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterResponse;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterResponse;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.ipc.YarnRPC;
import org.apache.hadoop.yarn.util.Records;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a driver in cluster deploy mode tells YARN, through YARN's own protocol on loopback. */
class YarnResultTest {
  @TempDir Path folder;
  private final List<String> heard = new CopyOnWriteArrayList<>();
  private Server server;
  private Map<String, String> properties;

  private final class ResourceManager implements ApplicationMasterProtocol {
    @Override
    public RegisterApplicationMasterResponse registerApplicationMaster(
        RegisterApplicationMasterRequest request) {
      heard.add("registered");
      return Records.newRecord(RegisterApplicationMasterResponse.class);
    }

    @Override
    public FinishApplicationMasterResponse finishApplicationMaster(
        FinishApplicationMasterRequest request) {
      heard.add(request.getFinalApplicationStatus() + " " + request.getDiagnostics());
      return FinishApplicationMasterResponse.newInstance(true);
    }

    @Override
    public AllocateResponse allocate(AllocateRequest request) {
      throw new UnsupportedOperationException("only Spark asks for containers");
    }
  }

  @BeforeEach
  void becomeAnApplicationMaster() {
    // The Spark that all tests share must not start with these properties.
    Commands.cluster().session();
    YarnConfiguration yarn = new YarnConfiguration();
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    server =
        YarnRPC.create(yarn)
            .getServer(
                ApplicationMasterProtocol.class, new ResourceManager(), loopback, yarn, null, 1);
    server.start();
    properties =
        Map.of(
            "spark.yarn.app.id",
            "application_1_0001",
            "spark.submit.deployMode",
            "cluster",
            "spark.hadoop." + YarnConfiguration.RM_SCHEDULER_ADDRESS,
            "127.0.0.1:" + server.getPort());
    properties.forEach(System::setProperty);
  }

  @AfterEach
  void stop() {
    properties.keySet().forEach(System::clearProperty);
    server.stop();
  }

  private static int driver(String... args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return Main.complete(new Terminal(nowhere, nowhere), args);
  }

  @Test
  void aMistakeIsFinalAndCarriesItsMessage() {
    assertThat(driver("run", "--input", folder + "/none", "--store", folder + "/store"))
        .isEqualTo(2);
    assertThat(heard)
        .containsExactly(
            "registered", "FAILED linkcov: --input " + folder + "/none: no such file or folder.");
  }

  @Test
  void anAlarmIsFinal() {
    assertThat(driver("status", "--store", folder.toString())).isEqualTo(1);
    assertThat(heard).hasSize(2).last().asString().startsWith("FAILED linkcov finished");
  }

  @Test
  void aSuccessWithoutSparkIsFinal() {
    assertThat(driver("--version")).isZero();
    assertThat(heard).containsExactly("registered", "SUCCEEDED ");
  }

  @Test
  void anyOtherFailureIsLeftForYarnToRetry() throws IOException {
    Files.writeString(folder.resolve("format"), "1");
    Files.createDirectory(folder.resolve("LATEST"));
    assertThat(driver("status", "--store", folder.toString())).isEqualTo(1);
    assertThat(heard).isEmpty();
  }

  @Test
  void anAttemptAfterOneThatPublishedDoesNotRunAgain() throws IOException {
    linkcov("simulate", "--output", folder, "--routes", 1, "--links", 4, "--days", 1, "--trips", 10)
        .succeeded();
    Path store = folder.resolve("store");
    List<Object> run =
        List.of("run", "--input", folder.resolve("logs"), "--store", store, Commands.SHORT);
    linkcov(run).succeeded();
    Results first = Results.latest(store);
    Path publisher = first.folder().resolve("_publisher.json");
    Files.writeString(
        publisher, Files.readString(publisher).replaceFirst("(\"host\" : )[^,]*", "$1\"lost\""));

    Result second = linkcov(run).succeeded();

    assertThat(second.err()).contains("already published").doesNotContain("No new logs");
    assertThat(Results.newest(store)).isEqualTo(first);
  }
}
