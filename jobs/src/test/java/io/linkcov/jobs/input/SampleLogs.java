package io.linkcov.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Two clean logs for tests of the reader to spoil, and a file to save them in. */
abstract class SampleLogs {
  static final String VISITS =
      """
      route_id,direction,trip_id,stop_id,stop_name,arrival_time,departure_time
      7,0,t1,0067,Gare,2026-03-23 08:00:05,2026-03-23 08:00:45
      7,0,t1,67,Château,2026-03-23 08:01:15,
      7,0,t1,1E2,École,2026-03-23 08:02:25,
      7,0,t1,NA,Lac,2026-03-23 13:03:35,
      """;
  static final String IN_OUT =
      """
      ID,OBUID,TRIP_ID,ROUTE_ID,ROUTE_NAME,ROUTESUB_ID,ROUTE_STA_ID,STOP_NAME,AD_FLAG,AD_TIME
      1,911721,1612012250030880,201,No. 24,502669,84279,Gare,1,"20260323, 08:00:05"
      2,911721,1612012250030880,201,No. 24,502669,84279,Gare,0,"20260323, 08:00:45"
      3,911721,1612012250030880,201,No. 24,502669,84280,Château,1,"20260323, 13:03:35"
      """;

  @TempDir Path folder;

  Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("log.csv"), bytes);
  }

  Path save(String text) throws IOException {
    return save(text.getBytes(UTF_8));
  }
}
