// The tree of a feature model, with what each group asks for.

import { buttons, control } from "./controls.js";
import { button, element, inBatches } from "./dom.js";

/** @import {Control, Pick} from "./controls.js" */
/** @import {Group, Model, Option} from "./service.js" */

const YES_AND_NO = [
  ["1", "Yes"],
  ["0", "No"],
];

/** @param {Group | undefined} group */
function demand(group) {
  const kind = group?.kind ?? "optional";
  const known = new Map([
    ["mandatory", ""],
    ["optional", ""],
    ["alternative", "Alternatives: exactly one"],
    ["or", "At least one"],
  ]);
  return (
    known.get(kind) ??
    `Choose ${kind.replace(/[[\]]/g, "").replace("..*", " or more").replace("..", " to ")}`
  );
}

export class Features {
  /** @type {Map<string | undefined, Option[]>} */
  #children;

  /** @type {Map<string, Group>} */
  #groups;

  #pick;
  #keep;

  /**
   * @param {Model} model
   * @param {Pick} pick
   * @param {(made: Control) => HTMLElement} keep hears each control that is drawn
   */
  constructor({ options, groups = [] }, pick, keep) {
    this.#children = Map.groupBy(options, (option) => option.parent);
    this.#groups = new Map(groups.flatMap((group) => group.members.map((name) => [name, group])));
    this.#pick = pick;
    this.#keep = keep;
  }

  get roots() {
    return this.#children.get(undefined) ?? [];
  }

  /**
   * A feature's children are drawn when it is first unfolded.
   *
   * @param {Option} feature
   * @param {boolean} isOpen
   * @returns {HTMLElement}
   */
  draw(feature, isOpen) {
    const children = this.#children.get(feature.name) ?? [];
    const branch = element("div", { class: "branch" });
    const unfold = (/** @type {boolean} */ open) => {
      if (open && !branch.hasChildNodes()) {
        Map.groupBy(children, ({ name }) => this.#groups.get(name)).forEach((members, group) =>
          branch.append(this.#group(group, members)),
        );
      }
      branch.hidden = !open;
      fold.setAttribute("aria-expanded", String(open));
    };
    const fold = button("▸", () => unfold(Boolean(branch.hidden)), "fold");
    fold.setAttribute("aria-label", `Features of ${feature.name}`);
    unfold(isOpen);
    // The number or string of a typed feature stands below it, in no group.
    const isValue = feature.parent !== undefined && !this.#groups.has(feature.name);
    const isMandatory = this.#groups.get(feature.name)?.kind === "mandatory";
    return element(
      "div",
      {},
      element(
        "div",
        { class: "feature" },
        children.length > 0 ? fold : element("span", { class: "fold" }),
        element(
          "span",
          { class: "label" },
          feature.name,
          ...(isMandatory ? [" ", element("small", { class: "badge" }, "mandatory")] : []),
        ),
        this.#keep(
          isValue ? control(feature, this.#pick) : buttons(feature, YES_AND_NO, this.#pick),
        ),
      ),
      branch,
    );
  }

  /**
   * @param {Group | undefined} group
   * @param {Option[]} members
   */
  #group(group, members) {
    const text = demand(group);
    const node = text
      ? element("fieldset", {}, element("legend", { class: "badge" }, text))
      : element("div");
    inBatches(node, members, (member) => this.draw(member, false));
    return node;
  }
}
