// The server's answers, as openapi.json describes them.

/**
 * @typedef {{name: string, values: (string | number)[], declared?: boolean, group?: string, parent?: string, labels?: Record<string, string>}} Option
 * @typedef {{name: string, edition: number, options: Option[]}} Model
 * @typedef {{state: "chosen" | "blocked" | "forced" | "open", from?: string}} Outlook
 * @typedef {{solution: Record<string, string | number>, price?: string, items?: {item: string, price: string}[]}} Proposal
 * @typedef {{status: "SATISFIABLE", count?: string, price?: {from: string, to: string}, options: Record<string, Record<string, Outlook>>, proposal: Proposal}} Configuration
 * @typedef {{status: "UNSATISFIABLE", choices: string[], constraints: string[]}} Clash
 * @typedef {{status: string, undo?: string[], reasons: string[]}} Repair
 * @typedef {{edition: number, watching: boolean, errors: string[]}} Health
 * @typedef {Map<string, string>} Choices
 */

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
  );
  const answer = await response.json();
  if (!response.ok) {
    throw new Error(answer.error);
  }
  return answer;
}

/** @returns {Promise<Model>} */
export const fetchModel = () => call("model");

/** @returns {Promise<Health>} */
export const fetchHealth = () => call("health");

/**
 * @param {Choices} choices
 * @returns {Promise<Configuration | Clash>}
 */
export const configure = (choices) =>
  call("ask", { query: "configure", assume: Object.fromEntries(choices) });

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
