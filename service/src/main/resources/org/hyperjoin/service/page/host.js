// Tells the page that frames this one, if any, what the shopper does. See embed.js for that side.

/** The origin that the frame was made for. The browser delivers a message to no other. */
const host = parent === window ? null : new URLSearchParams(location.search).get("host");

export const isEmbedded = host !== null;

/**
 * @param {"change" | "add-to-cart"} type
 * @param {object} detail
 */
export function tellHost(type, detail) {
  if (host !== null) {
    parent.postMessage({ type: `hyperjoin:${type}`, detail }, host);
  }
}
