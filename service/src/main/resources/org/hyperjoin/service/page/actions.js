// What a user can do. Each action is a step that asks the server, and then commits its answer.

import { offerRepair } from "./blocked.js";
import { choicesInUrl, forgetStep, previousChoices } from "./choices.js";
import { list } from "./dom.js";
import { notify } from "./notices.js";
import { isSameAmount, money } from "./numbers.js";
import { fetchModel, fetchQuote, outlooks, repair, UnknownReference } from "./service.js";
import { commit, foresee, proposalOf, state } from "./state.js";
import { enqueue } from "./steps.js";
import { ABSENT } from "./wording.js";

/** @import {Choices, Model, Proposal, Quote} from "./service.js" */

/** How often a wish has been withdrawn in the dialog. */
let withdrawals = 0;

/**
 * The run of key presses that made the last step, if one did.
 *
 * @type {{run: string | undefined, choices: Choices} | undefined}
 */
let lastPick;

/**
 * @param {string[]} lifted
 * @param {[string, string][]} made
 */
const changed = (lifted, made = []) =>
  new Map([...[...(state?.choices ?? [])].filter(([name]) => !lifted.includes(name)), ...made]);

/** @type {import("./controls.js").Pick} */
export const pick = ({ name }, value, { run, isQuiet = false } = {}) =>
  enqueue(async () => {
    if (!state || (value ?? undefined) === state.choices.get(name)) {
      return "done";
    }
    const { model, choices, answer } = state;
    const option = model.options.find((each) => each.name === name);
    const isBlocked =
      value !== null &&
      option !== undefined &&
      answer.status === "SATISFIABLE" &&
      outlooks(answer, option)(value)?.state === "blocked";
    if (isBlocked) {
      return isQuiet ? "blocked" : insist(state, name, value);
    }
    const next = await foresee(changed([name], value === null ? [] : [[name, value]]));
    const goesOn = run !== undefined && lastPick?.run === run && lastPick.choices === choices;
    lastPick = { run, choices: next.choices };
    commit({ ...next, picked: name }, !goesOn);
    return "done";
  }, run);

/**
 * Says why a value is not available and what it would take, and lets the user decide.
 *
 * @param {import("./state.js").State} before
 * @param {string} name
 * @param {string} value
 * @returns {Promise<import("./steps.js").Outcome>}
 */
async function insist(before, name, value) {
  const { undo, reasons } = await repair(before.model, before.choices, name, value);
  const after = undo && (await foresee(changed([...undo, name], [[name, value]])));
  if ((await offerRepair(name, value, reasons, before, after)) && after) {
    commit({ ...after, picked: name }, true);
    return "done";
  }
  withdrawals++;
  return "undone";
}

/** @param {string[]} [names] all, unless given */
export const lift = (names) =>
  enqueue(async () => commit(await foresee(names ? changed(names) : new Map()), true));

/** @param {Choices} choices */
export const navigate = (choices) => enqueue(async () => commit(await foresee(choices), false));

export const undo = () =>
  enqueue(async () => {
    const choices = previousChoices();
    if (choices) {
      const next = await foresee(choices);
      await forgetStep();
      commit(next, false);
    }
  });

/**
 * The choices of a quote, or nothing after a notice.
 *
 * @param {Model} model
 * @param {string} reference
 * @returns {Promise<Choices | undefined>}
 */
async function choicesOf(model, reference) {
  const quote = await fetchQuote(model, { reference }).catch((failure) => {
    if (!(failure instanceof UnknownReference)) {
      throw failure;
    }
    notify("notice", failure.message);
  });
  if (quote?.status === "UNSATISFIABLE") {
    notify("notice", "This product is no longer offered:", list(quote.constraints));
  }
  return quote?.status === "SATISFIABLE"
    ? new Map(
        model.options
          .filter(({ name, conditional }) => !conditional || quote.solution[name] !== ABSENT)
          .map(({ name }) => [name, String(quote.solution[name])]),
      )
    : undefined;
}

/** Shows the product of the URL's reference, or else of its choices. */
export const start = () =>
  enqueue(async () => {
    const model = await fetchModel();
    const reference = new URLSearchParams(location.search).get("reference");
    const restored = reference ? await choicesOf(model, reference) : undefined;
    commit(await foresee(restored ?? choicesInUrl(), model), false);
  });

/** @param {string} reference */
export const restore = (reference) =>
  enqueue(async () => {
    const choices = state && (await choicesOf(state.model, reference));
    if (choices) {
      commit(await foresee(choices), true);
    }
  });

/**
 * Hands on the quote for what the page shows, and for nothing else.
 *
 * @param {() => boolean} stopsAtField whether a field holds a number that is not in the product
 * @param {(quote: Quote) => void} take
 */
export function sell(stopsAtField, take) {
  const [withdrawn, clicked] = [withdrawals, state];
  /**
   * It outlasts a second attempt on a new edition.
   *
   * @type {Proposal | undefined}
   */
  let seen;
  return enqueue(async () => {
    if (state?.answer.status !== "SATISFIABLE" || withdrawals !== withdrawn || stopsAtField()) {
      return "undone";
    }
    // Earlier clicks may have moved the price as their buttons said, but a new edition may not.
    const shown = clicked && clicked.model !== state.model ? clicked : state;
    seen ??= proposalOf(shown) ?? { solution: {} };
    const { solution, price } = seen;
    const quote = await fetchQuote(state.model, { assume: state.answer.proposal.solution });
    if (stopsAtField()) {
      return "undone";
    }
    const isOffered = quote.status === "SATISFIABLE";
    const isSame =
      isOffered && Object.entries(quote.solution).every(([name, own]) => solution[name] === own);
    if (isSame && isSameAmount(quote.price, price)) {
      take(quote);
      return "done";
    }
    commit(await foresee(state.choices), false);
    const now = proposalOf(state)?.price;
    notify(
      "notice",
      isSame ? "" : "The product has changed. ",
      now === undefined || isSameAmount(now, price) ? "" : `The price is now ${money(now)}. `,
      "Please check it, and then click again.",
    );
    return "undone";
  });
}
