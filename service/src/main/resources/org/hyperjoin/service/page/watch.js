// Follows the saves of a watched model, and shows its author what is wrong with them.

import { element, list } from "./dom.js";
import { notify } from "./notices.js";
import { fetchHealth } from "./service.js";
import { reload, state } from "./state.js";
import { enqueue } from "./steps.js";

const POLL_MILLISECONDS = 1000;

/** What each box was last given, so that one which was closed stays so. */
const reported = new Map();

/**
 * @param {"errors" | "warnings"} id
 * @param {string} heading
 * @param {string[]} lines
 */
function report(id, heading, lines = []) {
  if (reported.get(id) !== JSON.stringify(lines)) {
    reported.set(id, JSON.stringify(lines));
    notify(id, ...(lines.length > 0 ? [element("strong", {}, heading), list(lines)] : []));
  }
}

/** A server that is away is asked again. */
export async function watch() {
  const health = await fetchHealth().catch(() => undefined);
  if (health) {
    report(
      "errors",
      "The last save cannot be used, so this is the model before it.",
      health.errors,
    );
    report("warnings", "The model has warnings.", health.warnings);
  }
  if (health && state && health.edition !== state.model.edition) {
    await enqueue(reload);
  }
  if (health?.watching ?? true) {
    setTimeout(watch, POLL_MILLISECONDS);
  }
}
