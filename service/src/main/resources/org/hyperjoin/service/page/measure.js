// A slider with a field, for an option with many numbers. A typed number is never changed: if it is
// not possible, the user hears what is, and picks.

import { button, element } from "./dom.js";
import { measure, surcharge } from "./numbers.js";
import { outlooks } from "./service.js";
import { labelOf, noteOn, offered, titleOf } from "./wording.js";

/** @import {Control, Pick} from "./controls.js" */
/** @import {Configuration, Option, Outlook} from "./service.js" */

/** Counts the runs of key presses on all fields, to tell them apart. */
let runs = 0;

/**
 * The step between some numbers, if they all have the same.
 *
 * @param {string[]} values in ascending order
 */
function stepOf(values) {
  const steps = new Set(
    values.slice(1).map((value, place) => (Number(value) - Number(values[place])).toPrecision(9)),
  );
  return steps.size === 1 ? String(Number([...steps][0])) : undefined;
}

/**
 * @param {Option} option
 * @param {string[]} live
 */
function possible(option, live) {
  if (live.length < 2) {
    return live.length === 0 ? "" : `Only ${labelOf(option, live[0])} is possible.`;
  }
  const step = stepOf(live);
  const steps = step === "1" ? "" : step ? `, in steps of ${measure(step)}` : ", with gaps";
  return `Possible from ${labelOf(option, live[0])} to ${labelOf(option, live[live.length - 1])}${steps}.`;
}

/**
 * @param {Option} option
 * @param {Pick} pick
 * @returns {Control}
 */
export function measurement(option, pick) {
  const values = offered(option).sort((one, other) => Number(one) - Number(other));
  const named = { "aria-label": titleOf(option) };
  const range = element("input", { type: "range", max: String(values.length - 1), ...named });
  const field = element("input", {
    type: "number",
    min: values[0],
    max: values[values.length - 1],
    step: stepOf(values) ?? "any",
    ...named,
  });
  const choose = (/** @type {string | null} */ value) => {
    field.focus();
    field.value = value ?? "";
    submit(value);
  };
  const clear = button("×", () => choose(null), "clear");
  clear.title = "Leave this to us";
  clear.setAttribute("aria-label", `Clear ${titleOf(option)}`);
  const hint = element("small", { class: "hint" });
  const advice = element("div", { class: "advice", role: "status" });

  /** @type {(value: string) => Outlook} */
  let outlookOf = () => ({ state: "open" });
  let live = values;
  const withChange = (/** @type {string} */ value) =>
    `${labelOf(option, value)} (${surcharge(outlookOf(value).change)})`.replace(" ()", "");

  /** @type {Configuration | undefined} */
  let shown;

  /**
   * While there is a draft, the field and the slider are the user's, and no answer touches them.
   * Each edit makes a new one, so that the answer to an older edit can tell that it is stale.
   *
   * @type {{stage: "typed" | "slid" | "sent" | "refused"} | undefined}
   */
  let draft;

  /** @type {string | undefined} */
  let run;

  /**
   * @param {string | null} value
   * @param {import("./controls.js").Manner} [manner]
   */
  async function submit(value, manner) {
    const own = (draft = { stage: "sent" });
    draw();
    const outcome = await pick(option, value, manner);
    if (draft === own) {
      draft = outcome === "blocked" ? { stage: "refused" } : undefined;
      draw();
    }
  }

  /**
   * The nearest possible value above or below a number.
   *
   * @param {number} from
   * @param {boolean} isUp
   */
  const nextLive = (from, isUp) =>
    isUp
      ? live.find((value) => Number(value) > from)
      : live.findLast((value) => Number(value) < from);

  const declaredInField = () => values.find((value) => Number(value) === field.valueAsNumber);

  /** Whether a declared number fits is judged in its turn, after the answers to earlier clicks. */
  function takeTyped() {
    if (draft?.stage !== "typed") {
      return;
    }
    const declared = declaredInField();
    if (declared !== undefined || (field.value === "" && !field.validity.badInput)) {
      submit(declared ?? null, { isQuiet: true });
    } else {
      draft = { stage: "refused" };
      draw();
    }
  }

  /** What is wrong with the number in the field, and the nearest ones that will do. */
  function objection() {
    const typed = field.valueAsNumber;
    const declared = declaredInField();
    const what = Number.isNaN(typed) ? "This" : `${field.value} ${option.unit ?? ""}`.trim();
    const take = (/** @type {string} */ value) =>
      button(`Take ${withChange(value)}`, () => choose(value));
    if (declared !== undefined && live.includes(declared)) {
      return [`${what} is possible now, but not yet chosen. `, take(declared)];
    }
    const nearest = [nextLive(typed, false), nextLive(typed, true)].filter(
      (value) => value !== undefined,
    );
    return [
      `${what} ${declared ? "does not fit your choices" : "is not on offer"}. `,
      ...nearest.map(take),
      ...(declared ? [button("Why not?", () => choose(declared))] : []),
    ];
  }

  function draw() {
    if (!shown) {
      return;
    }
    const proposed = String(shown.proposal.solution[option.name]);
    const isChosen = outlookOf(proposed).state === "chosen";
    if (!draft) {
      field.value = isChosen ? proposed : "";
      range.valueAsNumber = Math.max(0, values.indexOf(proposed));
    }
    const isRefused = draft?.stage === "refused";
    advice.replaceChildren(...(isRefused ? objection() : []));
    field.setAttribute("aria-invalid", String(isRefused));
    range.setAttribute("aria-valuetext", labelOf(option, proposed));
    field.placeholder = proposed;
    field.className = isChosen && !draft ? "chosen" : "";
    clear.disabled = !isChosen && !isRefused;
    hint.textContent = `${noteOn(option, proposed)?.description ?? ""} ${possible(option, live)}`;
  }

  /** @param {boolean} isUp to the next number that is possible */
  function step(isUp) {
    const from = field.value === "" ? Number(field.placeholder) : field.valueAsNumber;
    const next = nextLive(from, isUp);
    if (next !== undefined) {
      field.value = next;
      range.valueAsNumber = values.indexOf(next);
      submit(next, { run: (run ??= String(++runs)), isQuiet: true });
    }
  }

  field.addEventListener("input", () => {
    draft = { stage: "typed" };
    run = undefined;
  });
  field.addEventListener("keydown", (event) => {
    if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      event.preventDefault();
      step(event.key === "ArrowUp");
    } else if (event.key === "Enter") {
      takeTyped();
    }
  });
  // A browser reports no change if an edit ends where it began, so its end is listened for too.
  ["change", "blur"].forEach((type) => field.addEventListener(type, takeTyped));
  range.addEventListener("input", () => {
    const value = values[range.valueAsNumber];
    draft = { stage: "slid" };
    field.value = value;
    draw();
    hint.textContent = `${withChange(value)}${live.includes(value) ? "" : " is not available"}`;
  });
  ["change", "pointerup", "blur"].forEach((type) =>
    range.addEventListener(type, () => {
      if (draft?.stage === "slid") {
        submit(values[range.valueAsNumber], { run });
      }
    }),
  );
  range.addEventListener("keydown", () => (run ??= String(++runs)));
  range.addEventListener("pointerdown", () => (run = undefined));
  [field, range].forEach((each) => each.addEventListener("blur", () => (run = undefined)));
  return {
    node: element(
      "div",
      { class: "values", "data-option": option.name },
      range,
      element("span", { class: "field" }, field, option.unit ?? ""),
      clear,
      hint,
      advice,
    ),
    show(answer) {
      shown = answer;
      outlookOf = outlooks(answer, option);
      live = values.filter((value) => outlookOf(value).state !== "blocked");
      draw();
    },
    draft: {
      point() {
        if (draft) {
          field.focus();
          field.scrollIntoView({ block: "center" });
        }
        return draft !== undefined;
      },
      drop() {
        draft = undefined;
        draw();
      },
    },
  };
}
