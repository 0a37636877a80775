package io.linkcov.jobs.platform.spark;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Spark, started only when a job first needs it, so that a mistake is answered at once. */
public final class Cluster {
  /** Kubernetes allows 30 seconds between asking a process to end and killing it. */
  private static final Duration TASKS_END_WITHIN = Duration.ofSeconds(20);

  private final SparkConf submitted = new SparkConf();
  private final Storage storage = new Storage(SparkHadoopUtil.get().newConfiguration(submitted));
  private volatile @Nullable SparkSession session;
  private volatile @Nullable Broadcast<Storage> shared;
  private volatile boolean cancelled;
  private String description = "linkcov";

  /** The thread that waits for Spark to start, which takes long in a cluster's queue. */
  private @Nullable Thread starting;

  public Storage storage() {
    return storage;
  }

  /** The jobs' session, whose settings are the same on every cluster. */
  public SparkSession session() {
    refuseIfCancelled();
    SparkSession running = session;
    if (running == null) {
      running = start();
      session = running;
    }
    return running;
  }

  private SparkSession start() {
    setStarting(Thread.currentThread());
    try {
      SparkSession started =
          SparkSession.builder().config(SparkSettings.ofApplication(submitted)).getOrCreate();
      // A fit would otherwise run on to its end, and save its result, after its job has ended.
      started.sparkContext().setInterruptOnCancel(true);
      started.sparkContext().setJobDescription(description);
      return SparkSettings.forJobs(started);
    } finally {
      setStarting(null);
    }
  }

  private synchronized void setStarting(@Nullable Thread thread) {
    starting = thread;
    if (thread == null && cancelled) {
      // An interrupt that came too late for the start must not hinder the release of a lock.
      Thread.interrupted();
    }
  }

  /** A session for a user's SQL, in the cluster's own dialect and time zone. */
  public SparkSession querySession() {
    return SparkSettings.forQueries(session().newSession());
  }

  /** A session for reading a user's tables. */
  public SparkSession tableSession() {
    return SparkSettings.forTables(session().newSession());
  }

  /** Makes the session's catalog one that outlasts it. Call it before the session starts. */
  public void useMetastore() {
    Metastore.check(submitted, storage.configuration());
    submitted.set(SparkSettings.CATALOG, "hive");
  }

  /** Lets the session see Hive's tables too, if this Spark can and nobody has said otherwise. */
  public void useCatalog() {
    if (Metastore.supported()) {
      submitted.setIfMissing(SparkSettings.CATALOG, "hive");
    }
  }

  public boolean started() {
    return session != null;
  }

  public JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  /** The storage for tasks: Hadoop's settings are too large to send with each. */
  public Broadcast<Storage> sharedStorage() {
    Broadcast<Storage> known = shared;
    if (known == null) {
      known = context().broadcast(storage);
      shared = known;
    }
    return known;
  }

  public WorkPartitions partitions() {
    return WorkPartitions.of(session());
  }

  /** Names the jobs from now on in Spark's UI. Returns the name until now. */
  public String describe(String jobs) {
    String before = description;
    description = jobs;
    if (started()) {
      session().sparkContext().setJobDescription(jobs);
    }
    return before;
  }

  /** Tells the user of a step, and names its jobs. */
  public void begin(Terminal terminal, String template, Object... values) {
    terminal.progress(template, values);
    describe(Text.format(template, values));
  }

  /** From any thread: fails the running jobs, and refuses the session from now on. */
  synchronized void cancel() {
    if (starting != null && !cancelled) {
      starting.interrupt();
    }
    cancelled = true;
    SparkSession running = session;
    if (running != null && !running.sparkContext().isStopped()) {
      running.sparkContext().cancelAllJobs();
    }
  }

  public boolean cancelled() {
    return cancelled;
  }

  public void refuseIfCancelled() {
    if (cancelled) {
      throw new CancellationException("linkcov was asked to stop");
    }
  }

  /** Waits for the tasks that outlive a failed or cancelled job, and says whether all ended. */
  public boolean awaitTasks() {
    SparkSession running = session;
    Instant deadline = Instant.now().plus(TASKS_END_WITHIN);
    while (running != null && hasTasks(running.sparkContext())) {
      if (Instant.now().isAfter(deadline)) {
        return false;
      }
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
    return true;
  }

  /** Asks the scheduler itself, since listeners and the status tracker lag and may drop events. */
  private static boolean hasTasks(SparkContext spark) {
    if (spark.isStopped() || !(spark.taskScheduler() instanceof TaskSchedulerImpl scheduler)) {
      return false;
    }
    var counts = scheduler.runningTasksByExecutors().valuesIterator();
    while (counts.hasNext()) {
      if (!counts.next().equals(0)) {
        return true;
      }
    }
    return false;
  }

  public void stop() {
    SparkSession running = session;
    if (running != null) {
      running.stop();
    }
  }
}
