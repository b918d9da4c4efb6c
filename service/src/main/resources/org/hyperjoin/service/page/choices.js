// The choices live in the URL, and the browser's history is the list of steps to undo. In a frame
// that history is the host's, so the steps are kept here instead.

import { isEmbedded } from "./host.js";

/** @import {Choices} from "./service.js" */

/** @type {string[]} */
const earlier = [];

/** @returns {Choices} */
export function currentChoices() {
  return new Map(new URLSearchParams(location.hash.slice(1)));
}

/** How many steps this visit has made. */
export function stepCount() {
  return isEmbedded ? earlier.length : Number(history.state?.steps ?? 0);
}

/**
 * The choices take the place of any reference in the URL.
 *
 * @param {Choices} choices
 * @param {boolean} isStep whether Undo should return to the present choices
 */
export function storeChoices(choices, isStep) {
  const url = new URL(location.href);
  url.searchParams.delete("reference");
  url.hash = String(new URLSearchParams([...choices]));
  if (isStep && !isEmbedded) {
    history.pushState({ steps: stepCount() + 1 }, "", url);
  } else {
    earlier.push(...(isStep ? [location.href] : []));
    history.replaceState(history.state, "", url);
  }
}

/** Goes back one step, which the event popstate then reports. */
export function undo() {
  if (stepCount() > 0 && isEmbedded) {
    history.replaceState(null, "", earlier.pop());
    dispatchEvent(new PopStateEvent("popstate"));
  } else if (stepCount() > 0) {
    history.back();
  }
}
