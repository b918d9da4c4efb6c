// Fills the quote's own page from the reference in its URL.

import { byId, element } from "./dom.js";
import { day, measure, money } from "./numbers.js";
import { fetchModel, fetchQuote } from "./service.js";
import { adopt, isNumber } from "./wording.js";

/** @import {Line} from "./service.js" */

/** @param {Line} line */
function row({ text, value, unit, amount }) {
  return element(
    "tr",
    {},
    element("th", { scope: "row", colspan: value === "" ? "2" : "1" }, text),
    ...(value === ""
      ? []
      : [element("td", {}, unit && isNumber(value) ? measure(value, unit) : value)]),
    element("td", { class: "amount" }, amount === undefined ? "" : money(amount)),
  );
}

async function fill() {
  const model = await fetchModel();
  const title = adopt(model, byId("name"));
  const quote = await fetchQuote(model, {
    reference: new URLSearchParams(location.search).get("reference") ?? "",
  });
  if (quote.status !== "SATISFIABLE") {
    throw new Error("This product is no longer offered.");
  }
  const query = new URLSearchParams({ reference: quote.reference });
  document.title = `${title}: quote ${quote.reference}`;
  byId("date").textContent = day(quote.date);
  byId("reference").textContent = quote.reference;
  byId("reference").setAttribute("href", `./?${query}`);
  byId("address").textContent = new URL(".", location.href).href;
  byId("lines").replaceChildren(...quote.lines.map(row));
  byId("total").replaceChildren(
    ...(quote.price === undefined
      ? []
      : [row({ text: "Total", value: "", unit: "", amount: quote.price })]),
  );
  byId("figures").textContent = Object.entries(quote.derived ?? {})
    .map(([name, value]) => `${name}: ${measure(value, model.derived?.[name])}`)
    .join(" · ");
  byId("workbook").setAttribute("href", `quote.xlsx?${query}`);
  const json = new Blob([JSON.stringify({ title, ...quote }, null, 2)], {
    type: "application/json",
  });
  byId("json").setAttribute("href", URL.createObjectURL(json));
  byId("print").addEventListener("click", () => print());
  byId("document").hidden = false;
  byId("tools").hidden = false;
}

fill().catch((failure) => {
  byId("notice").textContent = failure.message;
  byId("notice").hidden = false;
});
