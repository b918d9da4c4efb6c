package org.hyperjoin.service;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.service.json.Json;

/** The line of an answer or of an error, with the HTTP status that says which. */
record Reply(int status, ByteArrayOutputStream body) {
  static final int ANSWERED = 200;
  static final int BAD = 400;
  static final int FORBIDDEN = 403;
  static final int NOT_FOUND = 404;
  static final int WRONG_METHOD = 405;
  static final int TOO_LARGE = 413;
  static final int OVER_A_LIMIT = 422;
  static final int BROKEN = 500;
  static final int BUSY = 503;
  static final int OUT_OF_TIME = 504;

  /** The most of a question that an answer repeats, so that an error can be written in any heap. */
  private static final int LONGEST_ECHO = 1 << 16;

  static Reply error(int status, String cause) {
    return new Reply(status, Json.bytes(Json.object("error", cause)));
  }

  /**
   * Answers a question, with its {@code id} if it has one. Nothing that goes wrong in reading,
   * answering or writing it reaches the caller.
   *
   * @param longest the most bytes of an answer
   */
  static Reply to(
      InputStream line, Function<Question, Map<String, Object>> answering, int longest, Setup setup)
      throws IOException {
    Map<String, Object> echo = Json.object();
    int status;
    String error;
    try (line) {
      Map<String, Object> fields = Json.parse(line);
      keepId(fields, echo);
      Map<String, Object> answer = new LinkedHashMap<>(echo);
      answer.putAll(answering.apply(new Question(fields)));
      return new Reply(ANSWERED, Json.bytes(answer, longest));
    } catch (Lanes.Full | HyperjoinException | InvalidPathException failure) {
      status = statusOf(failure);
      error = causeOf(failure, setup);
    } catch (OutOfMemoryError full) {
      status = OVER_A_LIMIT;
      error = setup.advice().apply(LimitException.outOfMemory());
    } catch (RuntimeException | StackOverflowError bug) {
      status = BROKEN;
      error = "the question could not be answered: " + bug;
    }
    echo.put(
        "error", error.length() > LONGEST_ECHO ? error.substring(0, LONGEST_ECHO) + "..." : error);
    return new Reply(status, Json.bytes(echo));
  }

  /** The reply to a full lane, or to a failure that the product knows. */
  static Reply to(RuntimeException failure, Setup setup) {
    return error(statusOf(failure), causeOf(failure, setup));
  }

  private static int statusOf(RuntimeException failure) {
    if (failure instanceof LimitException limit) {
      return limit.kind() == LimitException.Kind.TIME ? OUT_OF_TIME : OVER_A_LIMIT;
    }
    return failure instanceof Lanes.Full ? BUSY : BAD;
  }

  private static String causeOf(RuntimeException failure, Setup setup) {
    return failure instanceof Lanes.Full
        ? "too many questions are open; ask again in a moment"
        : setup.advice().apply(failure);
  }

  private static void keepId(Map<String, Object> fields, Map<String, Object> echo) {
    Object id = fields.remove("id");
    if (id != null) {
      if (Json.bytes(id).size() > LONGEST_ECHO) {
        throw new InputException("\"id\" is longer than " + LONGEST_ECHO + " bytes");
      }
      echo.put("id", id);
    }
  }
}
