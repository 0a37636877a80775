package io.linkcov.jobs;

import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Has the first attempt of one task in every stage fail, once it has done all its work. The next
 * attempt is short of memory, so that it spills its shuffles and gets their rows in another order.
 */
public class FailingTasks implements SparkPlugin, ExecutorPlugin, TaskCompletionListener {
  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public void onTaskStart() {
    TaskContext task = TaskContext.get();
    SparkEnv.get()
        .conf()
        .set(
            "spark.shuffle.spill.numElementsForceSpillThreshold",
            task.attemptNumber() > 0 ? "5" : "500");
    if (task.attemptNumber() == 0 && task.partitionId() == task.stageId() % task.numPartitions()) {
      task.addTaskCompletionListener(this);
    }
  }

  @Override
  public void onTaskCompletion(TaskContext task) {
    System.err.println("Failing a task of stage " + task.stageId());
    throw new IllegalStateException("a task that fails once");
  }
}
