// The server's answers, as openapi.json describes them.

/**
 * @typedef {{name: string, values: (string | number)[], declared?: boolean, group?: string, parent?: string, labels?: Record<string, string>}} Option
 * @typedef {{name: string, edition: number, options: Option[]}} Model
 * @typedef {{state: "chosen" | "blocked" | "forced" | "open", extra?: string, change?: string}} Outlook
 * @typedef {[number, Outlook["state"], string?, string?]} Run
 * @typedef {{solution: Record<string, string | number>, price?: string, items?: {item: string, price: string}[]}} Proposal
 * @typedef {{status: "SATISFIABLE", count?: string, price?: {from: string, to?: string}, options: Record<string, Run[]>, proposal: Proposal, base: string, pending?: boolean}} Configuration
 * @typedef {{status: "UNSATISFIABLE", choices: string[], constraints: string[]}} Clash
 * @typedef {{status: string, undo?: string[], reasons: string[]}} Repair
 * @typedef {{edition: number, watching: boolean, errors: string[]}} Health
 * @typedef {Map<string, string>} Choices
 */

/** What a shopper is told. The server's own words are for whoever runs it. */
const EXCUSES = new Map([
  [400, "The product may have changed since this page was opened."],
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
    throw new Error(EXCUSES.get(response.status) ?? "We could not work this out.");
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
 * What to show for a value.
 *
 * @param {Option} option
 * @param {string | number} value
 */
export function labelOf(option, value) {
  return option.labels && Object.hasOwn(option.labels, value)
    ? option.labels[value]
    : String(value);
}
