// The server's answers, as openapi.json describes them.

/**
 * @typedef {{name: string, title: string, least: number, most: number}} MultipleChoice
 * @typedef {{values: (string | number)[], description: string, image: string}} Note
 * @typedef {{name: string, values: (string | number)[], declared?: boolean, group?: string, parent?: string, labels?: Record<string, string>, title?: string, unit?: string, conditional?: boolean, choice?: MultipleChoice, notes?: Note[]}} Option
 * @typedef {{title?: string, currency?: string, locale?: string, colour?: string, logo?: string}} Settings
 * @typedef {{kind: string, members: string[]}} Group
 * @typedef {{name: string, edition: number, options: Option[], settings?: Settings, decimals: number, derived?: Record<string, string>, groups?: Group[], cnf?: boolean}} Model
 * @typedef {{name: string, unit: string, used: string, limit: string}} Budget
 * @typedef {{part: string, quantity: string, description: string}} Part
 * @typedef {{text: string, value: string, unit: string, amount?: string}} Line
 * @typedef {{state: "chosen" | "blocked" | "forced" | "open", extra?: string, change?: string}} Outlook
 * @typedef {[number, Outlook["state"], string?, string?]} Run
 * @typedef {{solution: Record<string, string | number>, price?: string, items?: {item: string, price: string}[], derived?: Record<string, string>, parts?: Part[], budgets?: Budget[]}} Proposal
 * @typedef {Proposal & {status: "SATISFIABLE", date: string, reference: string, currency?: string, lines: Line[]}} Quote
 * @typedef {{status: "SATISFIABLE", count?: string, price?: {from: string, to?: string, currency?: string}, options: Record<string, Run[]>, proposal: Proposal, base: string, pending?: boolean}} Configuration
 * @typedef {{status: "UNSATISFIABLE", choices: string[], constraints: string[]}} Clash
 * @typedef {{status: string, undo?: string[], reasons: string[]}} Repair
 * @typedef {{edition: number, watching: boolean, errors: string[], warnings?: string[]}} Health
 * @typedef {Map<string, string>} Choices
 */

const BAD_REQUEST = 400;

/** An answer is given up after this long: twice the server's usual limit for a question. */
const PATIENCE_MILLISECONDS = 20_000;

/** The answer is from another edition of the model than the page has. */
export class Outdated extends Error {}

export class UnknownReference extends Error {}

/** What a shopper is told. The server's own words are for whoever runs it. */
const EXCUSES = new Map([
  [BAD_REQUEST, "The product may have changed since this page was opened."],
  [503, "We are busy just now."],
  [504, "This is taking too long."],
]);

/**
 * @param {string} path
 * @param {RequestInit} [request]
 * @param {Model} [model] whose edition must answer
 */
async function call(path, request, model) {
  const unreachable = () => {
    throw new Error("We cannot be reached just now.");
  };
  const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
  const response = await fetch(path, { ...request, signal }).catch(unreachable);
  const edition = response.headers.get("Hyperjoin-Edition");
  if (model && edition !== null && edition !== String(model.edition)) {
    throw new Outdated("Our offer has changed since this page was opened.");
  }
  const text = await response.text().catch(unreachable);
  if (!response.ok) {
    console.error(text);
    throw new Error(EXCUSES.get(response.status) ?? "We could not work this out.", {
      cause: response.status,
    });
  }
  return JSON.parse(text);
}

/**
 * @param {Model} model
 * @param {object} question
 */
function ask(model, question) {
  const headers = { "Content-Type": "application/json" };
  return call("ask", { method: "POST", headers, body: JSON.stringify(question) }, model);
}

/** @returns {Promise<Model>} */
export const fetchModel = () => call("model");

/** @returns {Promise<Health>} */
export const fetchHealth = () => call("health");

/**
 * The answer to no choices, for each edition. Every other says only what differs from it.
 *
 * @type {WeakMap<Model, Configuration>}
 */
const bases = new WeakMap();

/**
 * @param {Model} model
 * @param {Choices} choices
 * @param {boolean} complete whether to wait for what a click leaves out
 * @returns {Promise<Configuration | Clash>}
 */
export async function configure(model, choices, complete = false) {
  const question = { query: "configure", compact: true };
  /** @type {Configuration | Clash} */
  const answer = await ask(model, { ...question, complete, assume: Object.fromEntries(choices) });
  if (answer.status !== "SATISFIABLE") {
    return answer;
  }
  if (answer.base !== bases.get(model)?.base) {
    bases.set(model, choices.size === 0 && !complete ? answer : await ask(model, question));
  }
  const base = bases.get(model);
  if (answer.base !== base?.base) {
    return configure(model, choices, complete);
  }
  const solution = { ...base.proposal.solution, ...answer.proposal.solution };
  return {
    ...answer,
    options: { ...base.options, ...answer.options },
    proposal: { ...answer.proposal, solution },
  };
}

/**
 * The outlook of each value of an option, by its text.
 *
 * @param {Configuration} answer
 * @param {Option} option
 * @returns {(value: string | number) => Outlook}
 */
export function outlooks(answer, option) {
  const each = answer.options[option.name].flatMap(([length, state, extra, change]) =>
    Array(length).fill({ state, extra, change }),
  );
  const byValue = new Map(option.values.map((value, place) => [String(value), each[place]]));
  return (value) => byValue.get(String(value));
}

/**
 * @param {Model} model
 * @param {Choices} choices
 * @param {string} name
 * @param {string} value
 * @returns {Promise<Repair>}
 */
export const repair = (model, choices, name, value) =>
  ask(model, {
    query: "repair",
    assume: Object.fromEntries(choices),
    want: Object.fromEntries([[name, value]]),
  });

/**
 * @param {Model} model
 * @param {{reference: string} | {assume: Proposal["solution"]}} product
 * @returns {Promise<Quote | Clash>}
 */
export const fetchQuote = (model, product) =>
  ask(model, { query: "quote", ...product }).catch((failure) => {
    throw "reference" in product && failure.cause === BAD_REQUEST
      ? new UnknownReference(
          "This reference is mistyped, or older than our last change of the options.",
        )
      : failure;
  });
