package org.hyperjoin.model.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.hyperjoin.error.LimitException;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  private static int depth(int left) {
    return left == 0 ? 0 : 1 + depth(left - 1);
  }

  @Test
  void aTaskMayRecurseOnceForEachVariable() {
    assertEquals(500_000, Threads.call(500_000, Meter.unlimited(), () -> depth(500_000)));
  }

  @Test
  void aTaskThatNeverLooksAtTheClockIsInterruptedAtTheDeadline() throws InterruptedException {
    CountDownLatch ended = new CountDownLatch(1);
    Supplier<Boolean> endless =
        () -> {
          while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          ended.countDown();
          return true;
        };
    Meter meter = new Meter(Duration.ofMillis(1));
    assertEquals(
        LimitException.Kind.TIME,
        assertThrows(LimitException.class, () -> Threads.call(1, meter, endless)).kind());
    assertTrue(ended.await(1, TimeUnit.MINUTES));
  }
}
