package io.linkcov.jobs.input.bytes;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;

/** How users' JSON is parsed. Jackson comes with Spark. */
public final class JsonText {
  public static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              // Python writes NaN for a missing number.
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
              // An array around the records is a level too.
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(Limits.DEPTH + 1).build())
              .build());

  private JsonText() {}

  /** Refuses JSON that failed by its depth, which is no damage. */
  public static void refuseIfNested(IOException failure, String place) {
    if (failure instanceof StreamConstraintsException
        && String.valueOf(failure.getMessage()).contains("nesting depth")) {
      throw Limits.nested(place);
    }
  }
}
