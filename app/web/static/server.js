// Addresses on the dictionary's site, and requests to it.

import site from "./site.js";

const ROOT = new URL("..", import.meta.url);

export function address(path, parameters = {}) {
  const url = new URL(path, ROOT);
  url.search = new URLSearchParams(parameters);
  return url.href;
}

export const searchPage = (query) => address("", query ? { q: query } : {});
export const entryPage = (id) => address("", { entry: id });

export async function get(path, parameters, signal) {
  const response = await fetch(address(path, parameters), { signal });
  if (!response.ok) throw Object.assign(new Error(`${path}: ${response.status}`), { status: response.status });
  return response.json();
}

// Tell a site that keeps a log what was chosen. The log teaches how words sound, so a meaning has no place in it.
export function reportChoice(query, hit) {
  if (!site.logs || hit.by !== "sound") return;
  const body = JSON.stringify({ query, id: hit.id });
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body };
  fetch(address("feedback"), { ...request, credentials: "same-origin", keepalive: true }).catch(() => {});
}
