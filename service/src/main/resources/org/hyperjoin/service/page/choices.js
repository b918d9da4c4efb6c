// The URL shows the choices, and the browser's history is the list of steps to undo. In a frame
// that history is the host's, so the steps are kept here instead.

import { isEmbedded } from "./host.js";

/** @import {Choices} from "./service.js" */

/** A browser forgets its oldest entries, and then going back does nothing. */
const WAIT_MILLISECONDS = 1000;

/** @type {string[]} */
const earlier = [];

let isGoingBack = false;

/** @param {string} hash */
const parse = (hash) => new Map(new URLSearchParams(hash.slice(1)));

/** @returns {Choices} */
export const choicesInUrl = () => parse(location.hash);

/**
 * Those before the last step of this visit.
 *
 * @returns {Choices | undefined}
 */
export function previousChoices() {
  const hash = isEmbedded ? earlier.at(-1) : history.state?.previous;
  return hash === undefined ? undefined : parse(hash);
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
    history.pushState({ previous: location.hash }, "", url);
  } else {
    earlier.push(...(isStep ? [location.hash] : []));
    history.replaceState(history.state, "", url);
  }
}

/** Takes the last step off the history. */
export async function forgetStep() {
  if (isEmbedded) {
    earlier.pop();
    return;
  }
  isGoingBack = true;
  await new Promise((resolve) => {
    addEventListener("popstate", resolve, { once: true });
    setTimeout(resolve, WAIT_MILLISECONDS);
    history.back();
  });
  isGoingBack = false;
}

/** @param {(choices: Choices) => void} listener hears Back, Forward and an edited URL */
export function onNavigation(listener) {
  addEventListener("popstate", () => isGoingBack || listener(choicesInUrl()));
}
