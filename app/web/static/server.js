// Addresses on the dictionary's site, and requests to it.

const ROOT = new URL("..", import.meta.url);
// Milliseconds after which the visitor is told that the server does not answer.
const TIMEOUT = 8000;

export function address(path, parameters = {}) {
  const url = new URL(path, ROOT);
  url.search = new URLSearchParams(parameters);
  return url.href;
}

export const searchPage = (query) => address("", query ? { q: query } : {});
export const entryPage = (id) => address("", { entry: id });

// Ask for JSON, and call `onAnswer(json)` or `onFailure(status)`, but neither once the `signal` is aborted.
// A long silence is a failure with no status. The request stays open, so its answer may still follow.
export async function request(path, parameters, { signal, onAnswer, onFailure }) {
  const fail = (status) => signal?.aborted || onFailure?.(status);
  const timer = setTimeout(fail, TIMEOUT);
  let answer;
  try {
    const response = await fetch(address(path, parameters), { signal });
    if (!response.ok) return fail(response.status);
    answer = await response.json();
  } catch {
    return fail();
  } finally {
    clearTimeout(timer);
  }
  if (!signal?.aborted) onAnswer(answer);
}
