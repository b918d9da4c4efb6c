package org.hyperjoin.service;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/**
 * Something costly that the first question to need it makes. Others wait for that, but not past
 * their time limit.
 */
final class Lazy<T> {
  private final ReentrantLock lock = new ReentrantLock();
  private final Supplier<T> maker;
  private final Options options;
  private volatile @Nullable T value;

  Lazy(Supplier<T> maker, Options options) {
    this.maker = maker;
    this.options = options;
  }

  Optional<T> ifMade() {
    return Optional.ofNullable(value);
  }

  T get() {
    T made = value;
    if (made != null) {
      return made;
    }
    try {
      if (!lock.tryLock(
          options.timeLimit().map(TimeUnit.NANOSECONDS::convert).orElse(Long.MAX_VALUE),
          TimeUnit.NANOSECONDS)) {
        throw LimitException.outOfTime();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw LimitException.interrupted();
    }
    try {
      made = value;
      made = made == null ? maker.get() : made;
      value = made;
      return made;
    } finally {
      lock.unlock();
    }
  }
}
