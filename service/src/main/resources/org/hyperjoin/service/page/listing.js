// Lays the options out: in their groups, as a tree of features, or as the hits of a search.

import { buttons, control } from "./controls.js";
import { button, element } from "./dom.js";

/** @import {Control, Pick} from "./controls.js" */
/** @import {Configuration, Option} from "./service.js" */

/** So many options are drawn at a time, which keeps a click fast among thousands. */
const BATCH = 150;

const YES_AND_NO = [
  ["1", "Yes"],
  ["0", "No"],
];

export class Listing {
  /** @type {Control[]} */
  #controls = [];

  /** @type {Configuration | undefined} */
  #answer;

  /** @type {Map<string | undefined, Option[]>} */
  #children;

  #options;
  #pick;

  /**
   * @param {Option[]} options
   * @param {Pick} pick
   */
  constructor(options, pick) {
    this.#options = options;
    this.#pick = pick;
    this.#children = grouped(options, (option) => option.parent);
  }

  /** @param {Configuration} answer */
  show(answer) {
    this.#answer = answer;
    this.#controls.forEach((each) => each.show(answer));
  }

  /**
   * The options whose name, group, values or labels hold a text, or all if it is empty.
   *
   * @param {string} text
   */
  draw(text) {
    this.#controls = [];
    const wanted = text.trim().toLowerCase();
    const isTree = this.#children.size > 1;
    const hits =
      wanted === "" && isTree
        ? (this.#children.get(undefined) ?? [])
        : this.#options.filter((option) =>
            [
              option.name,
              option.group ?? "",
              ...Object.values(option.labels ?? {}),
              ...option.values.filter((value) => typeof value === "string"),
            ].some((word) => word.toLowerCase().includes(wanted)),
          );
    const sections = [...grouped(hits, (option) => option.group)].map(([group, options]) => {
      const section = element("section", {}, ...(group ? [element("h2", {}, group)] : []));
      inBatches(section, options, (option) =>
        isTree ? this.#feature(option, wanted === "") : this.#option(option),
      );
      return section;
    });
    return [
      element(
        "p",
        { class: "legend" },
        hits.length > 0
          ? "A dashed value is our proposal. Click a crossed-out one to see why it is not available."
          : "No option matches.",
      ),
      ...sections,
    ];
  }

  /** @param {Control} made */
  #kept(made) {
    this.#controls.push(made);
    if (this.#answer) {
      made.show(this.#answer);
    }
    return made.node;
  }

  /** @param {Option} option */
  #option(option) {
    return element(
      "div",
      { class: "option" },
      element("h3", {}, option.name),
      this.#kept(control(option, this.#pick)),
    );
  }

  /**
   * A feature's children are drawn when it is first unfolded.
   *
   * @param {Option} feature
   * @param {boolean} isOpen
   * @returns {HTMLElement}
   */
  #feature(feature, isOpen) {
    const children = this.#children.get(feature.name) ?? [];
    const branch = element("div", { class: "branch" });
    const unfold = (/** @type {boolean} */ open) => {
      if (open && !branch.hasChildNodes()) {
        inBatches(branch, children, (child) => this.#feature(child, false));
      }
      branch.hidden = !open;
      fold.setAttribute("aria-expanded", String(open));
    };
    const fold = button("▸", () => unfold(Boolean(branch.hidden)), "fold");
    fold.setAttribute("aria-label", `Features of ${feature.name}`);
    unfold(isOpen);
    return element(
      "div",
      {},
      element(
        "div",
        { class: "feature" },
        children.length > 0 ? fold : element("span", { class: "fold" }),
        element("span", { class: "label" }, feature.name),
        this.#kept(buttons(feature, YES_AND_NO, this.#pick)),
      ),
      branch,
    );
  }
}

/**
 * @param {Option[]} options
 * @param {(option: Option) => string | undefined} keyOf
 */
function grouped(options, keyOf) {
  /** @type {Map<string | undefined, Option[]>} */
  const groups = new Map();
  for (const option of options) {
    const group = groups.get(keyOf(option)) ?? [];
    group.push(option);
    groups.set(keyOf(option), group);
  }
  return groups;
}

/**
 * @param {HTMLElement} parent
 * @param {Option[]} options
 * @param {(option: Option) => HTMLElement} draw
 */
function inBatches(parent, options, draw) {
  const drawn = options.slice(0, BATCH).map(draw);
  parent.append(...drawn);
  if (options.length > BATCH) {
    const more = button(
      `Show more (${options.length - BATCH} left)`,
      () => {
        more.remove();
        inBatches(parent, options.slice(BATCH), draw).querySelector("button")?.focus();
      },
      "more",
    );
    parent.append(more);
  }
  return drawn[0];
}
