// The choices live in the URL, and the browser's history is the list of steps to undo.

/** @import {Choices} from "./service.js" */

/** @returns {Choices} */
export function currentChoices() {
  return new Map(new URLSearchParams(location.hash.slice(1)));
}

/** How many steps this visit has made. */
export function stepCount() {
  return Number(history.state?.steps ?? 0);
}

/**
 * @param {Choices} choices
 * @param {boolean} isStep whether Undo should return to the present choices
 */
export function storeChoices(choices, isStep) {
  const url = choices.size > 0 ? `#${new URLSearchParams([...choices])}` : location.pathname;
  if (isStep) {
    history.pushState({ steps: stepCount() + 1 }, "", url);
  } else {
    history.replaceState(history.state, "", url);
  }
}
