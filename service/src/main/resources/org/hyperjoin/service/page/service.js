// The server's answers, as openapi.json describes them.

/**
 * @typedef {{name: string, title: string, least: number, most: number}} MultipleChoice
 * @typedef {{values: (string | number)[], description: string, image: string}} Note
 * @typedef {{name: string, values: (string | number)[], declared?: boolean, group?: string, parent?: string, labels?: Record<string, string>, title?: string, unit?: string, conditional?: boolean, choice?: MultipleChoice, notes?: Note[]}} Option
 * @typedef {{title?: string, currency?: string, locale?: string, colour?: string, logo?: string}} Settings
 * @typedef {{kind: string, members: string[]}} Group
 * @typedef {{name: string, edition: number, options: Option[], settings?: Settings, decimals: number, derived?: Record<string, string>, groups?: Group[]}} Model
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
 * @typedef {{edition: number, watching: boolean, errors: string[]}} Health
 * @typedef {Map<string, string>} Choices
 */

const BAD_REQUEST = 400;

/** What a shopper is told. The server's own words are for whoever runs it. */
const EXCUSES = new Map([
  [BAD_REQUEST, "The product may have changed since this page was opened."],
  [503, "We are busy just now."],
  [504, "This is taking too long."],
]);

/**
 * @param {string} path
 * @param {object} [question]
 */
async function call(path, question) {
  const response = await fetch(
    path,
    question && {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(question),
    },
  ).catch(() => {
    throw new Error("We cannot be reached just now.");
  });
  if (!response.ok) {
    console.error(await response.text());
    throw new Error(EXCUSES.get(response.status) ?? "We could not work this out.", {
      cause: response.status,
    });
  }
  return response.json();
}

/** @returns {Promise<Model>} */
export const fetchModel = () => call("model");

/** @returns {Promise<Health>} */
export const fetchHealth = () => call("health");

/**
 * The answer to no choices. Every other says only what differs from it.
 *
 * @type {Configuration | undefined}
 */
let base;

/**
 * @param {Choices} choices
 * @param {boolean} complete whether to wait for what a click leaves out
 * @returns {Promise<Configuration | Clash>}
 */
export async function configure(choices, complete = false) {
  const question = { query: "configure", compact: true };
  /** @type {Configuration | Clash} */
  const answer = await call("ask", { ...question, complete, assume: Object.fromEntries(choices) });
  if (answer.status !== "SATISFIABLE") {
    return answer;
  }
  if (answer.base !== base?.base) {
    base = choices.size === 0 && !complete ? answer : await call("ask", question);
  }
  if (answer.base !== base?.base) {
    return configure(choices, complete);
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
 * @param {Choices} choices
 * @param {string} name
 * @param {string} value
 * @returns {Promise<Repair>}
 */
export const repair = (choices, name, value) =>
  call("ask", {
    query: "repair",
    assume: Object.fromEntries(choices),
    want: Object.fromEntries([[name, value]]),
  });

/**
 * @param {{reference: string} | {assume: Proposal["solution"]}} product
 * @returns {Promise<Quote | Clash>}
 */
export const fetchQuote = (product) =>
  call("ask", { query: "quote", ...product }).catch((failure) => {
    throw "reference" in product && failure.cause === BAD_REQUEST
      ? new Error("This reference is mistyped, or older than our last change of the options.")
      : failure;
  });
