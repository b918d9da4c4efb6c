// The tree of a feature model, with what each group asks for.

import { control, toggle } from "./controls.js";
import { button, element, inBatches } from "./dom.js";
import { isFeature } from "./wording.js";

/** @import {Control, Pick} from "./controls.js" */
/** @import {Group, Model, Option} from "./service.js" */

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

  /**
   * The features that the user has folded or unfolded, which a search leaves as they are.
   *
   * @type {Map<string, boolean>}
   */
  #isOpen = new Map();

  #model;
  #pick;
  #keep;

  /**
   * @param {Model} model
   * @param {Pick} pick
   * @param {(made: Control) => HTMLElement} keep hears each control that is drawn
   */
  constructor(model, pick, keep) {
    const { options, groups = [] } = model;
    this.#model = model;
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
   * @param {boolean} isHit whether a search has found it, so that it stands alone
   * @returns {HTMLElement}
   */
  draw(feature, isHit) {
    const children = this.#children.get(feature.name) ?? [];
    const branch = element("div", { class: "branch" });
    const unfold = (/** @type {boolean} */ open) => {
      if (open && !branch.hasChildNodes()) {
        Map.groupBy(children, ({ name }) => this.#groups.get(name)).forEach((members, group) =>
          branch.append(this.#group(group, members, isHit)),
        );
      }
      branch.hidden = !open;
      fold.setAttribute("aria-expanded", String(open));
    };
    const flip = () => {
      if (!isHit) {
        this.#isOpen.set(feature.name, Boolean(branch.hidden));
      }
      unfold(Boolean(branch.hidden));
    };
    const fold = button("▸", flip, "fold");
    fold.setAttribute("aria-label", `Features of ${feature.name}`);
    unfold(!isHit && (this.#isOpen.get(feature.name) ?? feature.parent === undefined));
    const isValue = !isFeature(this.#model, feature);
    const isMandatory = this.#groups.get(feature.name)?.kind === "mandatory";
    return element(
      "div",
      {},
      element(
        "div",
        { class: isValue ? "feature typed" : "feature" },
        children.length > 0 ? fold : element("span", { class: "fold" }),
        element(
          "span",
          { class: "label" },
          feature.name,
          ...(isMandatory ? [" ", element("small", { class: "badge" }, "mandatory")] : []),
        ),
        this.#keep(isValue ? control(feature, this.#pick) : toggle(feature, this.#pick)),
      ),
      branch,
    );
  }

  /**
   * @param {Group | undefined} group
   * @param {Option[]} members
   * @param {boolean} isHit
   */
  #group(group, members, isHit) {
    const text = demand(group);
    const node = text
      ? element("fieldset", {}, element("legend", { class: "badge" }, text))
      : element("div");
    inBatches(node, members, (member) => this.draw(member, isHit));
    return node;
  }
}
