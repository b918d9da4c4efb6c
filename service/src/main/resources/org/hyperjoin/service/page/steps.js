// Works off what the user does in order, each step on the state that the one before it left.

import { storeChoices } from "./choices.js";
import { button, byId } from "./dom.js";
import { notify } from "./notices.js";
import { Outdated } from "./service.js";
import { reload, state } from "./state.js";

/**
 * @typedef {"done" | "blocked" | "undone"} Outcome
 * @typedef {() => Promise<Outcome | void>} Step
 * @typedef {{step: Step, key: string | undefined, finish: (outcome: Outcome) => void}} Entry
 */

/**
 * The first is being worked on.
 *
 * @type {Entry[]}
 */
const queue = [];

/**
 * @param {Step} step
 * @param {string} [key] lets it take the place of a waiting step with the same key
 * @returns {Promise<Outcome>}
 */
export function enqueue(step, key) {
  notify("notice");
  if (key !== undefined && queue.length > 1 && queue.at(-1)?.key === key) {
    queue.pop()?.finish("undone");
  }
  return new Promise((finish) => {
    if (queue.push({ step, key, finish }) === 1) {
      work();
    }
  });
}

async function work() {
  byId("options").setAttribute("aria-busy", "true");
  while (queue.length > 0) {
    try {
      const outcome = await onCurrentEdition(queue[0].step);
      queue.shift()?.finish(outcome ?? "done");
    } catch (failure) {
      giveUp(failure instanceof Error ? failure.message : String(failure));
    }
  }
  byId("options").setAttribute("aria-busy", "false");
}

/** @param {Step} step */
async function onCurrentEdition(step) {
  // The control that waits for the step before this one hears its outcome first.
  await Promise.resolve();
  try {
    return await step();
  } catch (failure) {
    if (!(failure instanceof Outdated && state)) {
      throw failure;
    }
    notify("notice", failure.message);
    await reload();
    return step();
  }
}

/**
 * The later steps count on the failed one, so they are undone with it.
 *
 * @param {string} cause
 */
function giveUp(cause) {
  const undone = queue.splice(0);
  undone.forEach(({ finish }) => finish("undone"));
  if (state) {
    storeChoices(state.choices, false);
  }
  notify(
    "notice",
    `${cause} ${state ? "Nothing has changed. " : ""}`,
    button("Try again", () => undone.forEach(({ step }) => enqueue(step))),
  );
}
