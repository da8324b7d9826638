// Tells a site that keeps a log what was chosen. Of the hits that one tab opens for a query, only the last stays there.

import { address } from "./server.js";
import site from "./site.js";

const KEY = `byear:${address("feedback")}`;
const REMEMBERED = 20;
// The headword that is in the log for each recent query. A link may leave the page, so the tab's storage has them too.
let logged = new Map();
let sending = Promise.resolve();

// A browser may forbid storage, and then this page's own memory has to do.
function withStorage(use) {
  try {
    use(sessionStorage);
  } catch {}
}

export function reportChoice(query, { id, headword, by, completes }) {
  if (!site.logs) return;
  withStorage((storage) => (logged = new Map([...logged, ...JSON.parse(storage.getItem(KEY) ?? "[]")])));
  const replaces = logged.get(query);
  if (by !== "sound" && !replaces) return;
  logged.delete(query);
  logged.set(query, by === "sound" ? headword : null);
  withStorage((storage) => storage.setItem(KEY, JSON.stringify([...logged].slice(-REMEMBERED))));
  const body = JSON.stringify({ query, id, headword, by, completes, replaces });
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body, keepalive: true };
  // One at a time, so that no choice overtakes the one that it replaces.
  sending = sending.then(() => fetch(address("feedback"), post)).catch(() => {});
}
