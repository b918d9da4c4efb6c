package org.hyperjoin.service;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Runs the type checker, the linter and the formatter's check on the page, and is skipped without
 * npm.
 */
@Tag("slow")
class PageScriptTest {
  @Test
  void thePagePassesItsChecks() throws Exception {
    Npm.install();
    Npm.run("run", "check");
  }
}
