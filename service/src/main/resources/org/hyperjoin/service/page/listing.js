// Lays the options out: in their groups, as a tree of features, or as the hits of a search.

import { control, ticks, toggle } from "./controls.js";
import { element, inBatches } from "./dom.js";
import { Features } from "./features.js";
import { ABSENT, titleOf } from "./wording.js";

/** @import {Control, Pick} from "./controls.js" */
/** @import {Configuration, Model, MultipleChoice, Option} from "./service.js" */

/**
 * @param {MultipleChoice} choice
 * @param {number} values
 */
function howMany({ least, most }, values) {
  if (least === most) {
    return `Choose ${most}`;
  }
  if (most >= values) {
    return least === 0 ? "Choose any" : `Choose at least ${least}`;
  }
  return least === 0 ? `Choose up to ${most}` : `Choose ${least} to ${most}`;
}

export class Listing {
  /** @type {Control[]} */
  #controls = [];

  /** @type {Configuration | undefined} */
  #answer;

  /** @type {Features | undefined} */
  #tree;

  #options;
  #isCnf;
  #pick;

  /**
   * @param {Model} model
   * @param {Pick} pick
   */
  constructor(model, pick) {
    this.#options = model.options;
    this.#isCnf = model.cnf;
    this.#pick = pick;
    if (model.options.some((option) => option.parent !== undefined)) {
      this.#tree = new Features(model, pick, (made) => this.#kept(made));
    }
  }

  /** @param {Configuration} answer */
  show(answer) {
    this.#answer = answer;
    this.#controls.forEach((each) => each.show(answer));
  }

  /** Takes the user to a field whose number is not in the product, and says whether there is one. */
  pointAtDraft() {
    return this.#controls.some((each) => each.draft?.point());
  }

  dropDrafts() {
    this.#controls.forEach((each) => each.draft?.drop());
  }

  /**
   * The options whose name, title, group, values or labels hold a text, or all if it is empty.
   *
   * @param {string} text
   */
  draw(text) {
    this.#controls = [];
    const wanted = text.trim().toLowerCase();
    const tree = this.#tree;
    const hits =
      wanted === "" && tree
        ? tree.roots
        : this.#options.filter((option) =>
            [
              option.name,
              option.title ?? "",
              option.group ?? "",
              option.choice?.title ?? "",
              ...Object.values(option.labels ?? {}),
              ...option.values.filter((value) => typeof value === "string"),
            ].some((word) => word.toLowerCase().includes(wanted)),
          );
    const sections = [...Map.groupBy(hits, (option) => option.group)].map(([group, options]) => {
      const heading = element("h2", group ? {} : { class: "unseen" }, group ?? "Options");
      const section = element("section", {}, heading);
      if (tree) {
        inBatches(section, options, (feature) => tree.draw(feature, wanted !== ""));
      } else {
        const rows = Map.groupBy(options, (option) => option.choice?.name ?? option.name);
        inBatches(section, [...rows.values()], (members) => this.#row(members));
      }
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

  /**
   * One option, or the values of a multiple choice. It is hidden while the proposal lacks it.
   *
   * @param {Option[]} members
   */
  #row(members) {
    const [first] = members;
    const { choice } = first;
    const title = choice ? choice.title || choice.name : titleOf(first);
    const made = choice
      ? ticks(title, members, this.#pick)
      : (this.#isCnf ? toggle : control)(first, this.#pick);
    const values = this.#options.filter((each) => choice && each.choice?.name === choice.name);
    const heading = element("h3", {}, title);
    heading.append(...(choice ? [element("small", {}, howMany(choice, values.length))] : []));
    const node = element("div", { class: "option" }, heading, made.node);
    return this.#kept({
      node,
      draft: made.draft,
      show(answer) {
        node.hidden = Boolean(first.conditional) && answer.proposal.solution[first.name] === ABSENT;
        made.show(answer);
        if (node.hidden) {
          made.draft?.drop();
        }
      },
    });
  }
}
