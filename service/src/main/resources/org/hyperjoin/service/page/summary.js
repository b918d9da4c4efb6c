// The count, the price range and the proposal, on the page and as a file.

import { byId, element } from "./dom.js";
import { money, products } from "./numbers.js";
import { labelOf } from "./service.js";

/** @import {Configuration, Model} from "./service.js" */

/** The page shows so many lines of a quote. Its printout and its file have all. */
const MOST_LINES = 300;

/**
 * An option, a value and a price on each line. Prices on combinations follow, and a feature is listed only if it is in.
 *
 * @param {Model} model
 * @param {Configuration} answer
 */
function lines(model, { proposal }) {
  const isTree = model.options.some((option) => option.parent !== undefined);
  const prices = new Map(proposal.items?.map(({ item, price }) => [item, price]));
  const own = model.options
    .filter(({ name }) => !isTree || proposal.solution[name] === 1)
    .map((option) => {
      const item = `${option.name} = ${proposal.solution[option.name]}`;
      const price = prices.get(item) ?? "";
      prices.delete(item);
      return [option.name, isTree ? "" : labelOf(option, proposal.solution[option.name]), price];
    });
  return [...own, ...[...prices].map(([item, price]) => [item, "", price])];
}

/** @param {string[]} line */
function row([name, value, price]) {
  return element(
    "tr",
    {},
    ...(value === ""
      ? [element("th", { scope: "row", colspan: "2" }, name)]
      : [element("th", { scope: "row" }, name), element("td", {}, value)]),
    element("td", {}, money(price)),
  );
}

/**
 * @param {Model} model
 * @param {Configuration} answer
 */
export function showQuote(model, answer, whole = false) {
  const { price, count, proposal } = answer;
  byId("range").textContent = !price
    ? ""
    : price.to === undefined
      ? `From ${money(price.from)}`
      : price.from === price.to
        ? money(price.from)
        : `${money(price.from)} – ${money(price.to)}`;
  byId("count").textContent = count === undefined ? "" : products(count);
  byId("count").title = count ?? "";
  const all = lines(model, answer);
  const shown =
    whole || all.length <= MOST_LINES
      ? all
      : [...all.slice(0, MOST_LINES), [`and ${all.length - MOST_LINES} more`, "", ""]];
  byId("quote").replaceChildren(...shown.map(row));
  byId("total").replaceChildren(
    ...(proposal.price === undefined ? [] : [row(["Total", "", proposal.price])]),
  );
}

/**
 * An apostrophe keeps a spreadsheet from running text as a formula.
 *
 * @param {string} text
 */
function cell(text) {
  const guarded = /^[=+\-@\t\r]/.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
  return `"${guarded.replaceAll('"', '""')}"`;
}

/**
 * @param {Model} model
 * @param {Configuration} answer
 */
export function downloadQuote(model, answer) {
  const total = answer.proposal.price === undefined ? [] : [["Total", "", answer.proposal.price]];
  const text = [["Option", "Value", "Price"], ...lines(model, answer), ...total].map(
    (line) => `${line.map(cell).join(",")}\r\n`,
  );
  // Excel takes a file for UTF-8 only if it begins with a byte-order mark.
  const url = URL.createObjectURL(new Blob(["\ufeff", ...text], { type: "text/csv" }));
  element("a", { href: url, download: `${model.name} quote.csv` }).click();
  URL.revokeObjectURL(url);
}
