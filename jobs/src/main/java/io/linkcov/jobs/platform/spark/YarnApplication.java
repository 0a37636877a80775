package io.linkcov.jobs.platform.spark;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.ipc.RPC;
import org.apache.hadoop.yarn.api.ApplicationMasterProtocol;
import org.apache.hadoop.yarn.api.protocolrecords.FinishApplicationMasterRequest;
import org.apache.hadoop.yarn.api.protocolrecords.RegisterApplicationMasterRequest;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.ClientRMProxy;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.slf4j.LoggerFactory;

/**
 * The YARN application whose master this driver is, in cluster deploy mode. YARN starts a driver
 * again unless it is told the final result, and Spark tells it only of a success in which a session
 * was started.
 */
public final class YarnApplication {
  /** YARN answers "not yet" until it has saved the result. These take a minute. */
  private static final int TRIES = 600;

  private static final Duration PAUSE = Duration.ofMillis(100);

  private YarnApplication() {}

  /** The same in each attempt, and absent for a driver that YARN does not run. */
  public static Optional<String> id() {
    return Optional.ofNullable(System.getProperty("spark.yarn.app.id"))
        .filter(id -> "cluster".equals(System.getProperty("spark.submit.deployMode")));
  }

  /** Tells YARN a result that another attempt would not change. Spark must have stopped. */
  public static void finish(Cluster cluster, boolean succeeded, String message) {
    if (succeeded && cluster.started()) {
      return;
    }
    FinishApplicationMasterRequest result =
        FinishApplicationMasterRequest.newInstance(
            succeeded ? FinalApplicationStatus.SUCCEEDED : FinalApplicationStatus.FAILED,
            message,
            "");
    try {
      ApplicationMasterProtocol manager =
          ClientRMProxy.createRMProxy(
              new YarnConfiguration(cluster.storage().configuration()),
              ApplicationMasterProtocol.class);
      if (!cluster.started()) {
        manager.registerApplicationMaster(RegisterApplicationMasterRequest.newInstance("", -1, ""));
      }
      for (int i = 0;
          i < TRIES && !manager.finishApplicationMaster(result).getIsUnregistered();
          i++) {
        LockSupport.parkNanos(PAUSE.toNanos());
      }
      RPC.stopProxy(manager);
    } catch (IOException | YarnException e) {
      LoggerFactory.getLogger(YarnApplication.class)
          .warn("YARN was not told the result, and may try again", e);
    }
  }
}
