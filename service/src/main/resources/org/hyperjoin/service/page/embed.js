// Defines <hyperjoin-configurator> for another site's page. It frames the configurator that this
// script came from, and fires the events hyperjoin:change and hyperjoin:add-to-cart.

{
  const server = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);
  const events = ["hyperjoin:change", "hyperjoin:add-to-cart"];

  class Configurator extends HTMLElement {
    static observedAttributes = ["reference"];

    #frame = document.createElement("iframe");

    /** @param {MessageEvent} message */
    #hear = ({ source, origin, data }) => {
      const isOwn =
        source === this.#frame.contentWindow && origin === new URL(this.#frame.src).origin;
      if (isOwn && events.includes(data?.type)) {
        this.dispatchEvent(new CustomEvent(data.type, { detail: data.detail, bubbles: true }));
      }
    };

    constructor() {
      super();
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(
        ":host { display: block; height: 85vh } iframe { width: 100%; height: 100%; border: 0 }",
      );
      this.attachShadow({ mode: "open" }).adoptedStyleSheets = [sheet];
    }

    get reference() {
      return this.getAttribute("reference") ?? "";
    }

    set reference(text) {
      this.setAttribute("reference", text);
    }

    attributeChangedCallback() {
      if (this.#frame.isConnected) {
        this.connectedCallback();
      }
    }

    connectedCallback() {
      // A frame that is given its address while in the page would add to the shop's history.
      this.#frame.remove();
      const page = new URL(this.getAttribute("src") ?? server, document.baseURI);
      const { reference } = this;
      page.search = String(
        new URLSearchParams({ host: location.origin, ...(reference && { reference }) }),
      );
      this.#frame.src = page.href;
      this.#frame.title = this.getAttribute("label") ?? "Configurator";
      this.shadowRoot?.append(this.#frame);
      addEventListener("message", this.#hear);
    }

    disconnectedCallback() {
      removeEventListener("message", this.#hear);
    }
  }

  if (!customElements.get("hyperjoin-configurator")) {
    customElements.define("hyperjoin-configurator", Configurator);
  }
}
