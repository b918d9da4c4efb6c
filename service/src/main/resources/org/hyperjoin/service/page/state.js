// The one state of the page. Only an answer of the server advances it, and the controls, the total,
// the URL and the host's events all follow from it.

import { choicesInUrl, storeChoices } from "./choices.js";
import { configure, fetchModel } from "./service.js";

/** @import {Choices, Clash, Configuration, Model} from "./service.js" */

/**
 * @typedef {object} State
 * @property {Model} model
 * @property {Choices} choices
 * @property {Configuration | Clash} answer to these choices, from this edition of the model
 * @property {string[]} dropped what was asked for too, but is not in the model
 * @property {string} [picked] the option whose control has led here
 */

/** What a click left out is asked for after this pause, so that quick clicks start no such work. */
const PAUSE_MILLISECONDS = 300;

/** @type {State | undefined} */
export let state;

/** @type {(next: State, before: State | undefined) => void} */
let draw = () => {};

/**
 * None if the choices clash.
 *
 * @param {State} some
 */
export const proposalOf = ({ answer }) =>
  answer.status === "SATISFIABLE" ? answer.proposal : undefined;

/** @param {typeof draw} listener hears each new state */
export function follow(listener) {
  draw = listener;
}

/**
 * The state that some choices lead to. An old link or a new edition may hold some that the model lacks.
 *
 * @param {Choices} wanted
 * @param {Model | undefined} known
 * @returns {Promise<State>}
 */
export async function foresee(wanted, known = state?.model) {
  const model = known ?? (await fetchModel());
  const values = new Map(model.options.map((option) => [option.name, option.values]));
  const choices = new Map(
    [...wanted].filter(([name, value]) => values.get(name)?.some((own) => String(own) === value)),
  );
  const dropped = [...wanted].filter(([name]) => !choices.has(name)).map((pair) => pair.join(": "));
  return { model, choices, dropped, answer: await configure(model, choices) };
}

/**
 * @param {State} next
 * @param {boolean} isStep whether Undo should return to the present state
 */
export function commit(next, isStep) {
  const before = state;
  state = next;
  storeChoices(next.choices, isStep);
  draw(next, before);
  if (next.answer.status === "SATISFIABLE" && next.answer.pending) {
    setTimeout(() => complete(next), PAUSE_MILLISECONDS);
  }
}

/** Moves to the edition that the server has now. */
export async function reload() {
  commit(await foresee(state?.choices ?? choicesInUrl(), await fetchModel()), false);
}

/**
 * Asks for what an answer left out, while it is still the current one.
 *
 * @param {State} shown
 */
async function complete(shown) {
  const answer =
    state === shown && (await configure(shown.model, shown.choices, true).catch(() => undefined));
  if (answer && state === shown) {
    commit({ ...shown, answer, dropped: [] }, false);
  }
}
