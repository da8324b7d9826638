// The search box for any site: <script src="https://HOST/widget.js" async></script>
// It appears where the tag stands, in a shadow root, so that its styles and the site's leave each other alone.

(async (script) => {
  const address = (name) => new URL(`static/${name}`, script.src).href;
  const host = document.createElement("div");
  host.className = "byear-search";
  if (script.closest("body")) script.after(host);
  else {
    if (!document.body) await new Promise((ready) => addEventListener("DOMContentLoaded", ready));
    document.body.append(host);
  }

  let Combobox, element;
  try {
    [{ Combobox }, { element }] = await Promise.all([import(address("combobox.js")), import(address("dom.js"))]);
  } catch (error) {
    host.textContent = "The dictionary can’t be reached.";
    return console.error(`byear: the search box did not load; serve it with --cors ${location.origin}`, error);
  }

  const { k, href } = script.dataset;
  const { root } = new Combobox(host, {
    k: Math.min(Math.max(parseInt(k) || 5, 1), 25),
    link: href ? (hit) => href.replace(/\{(id|headword)\}/g, (_, name) => encodeURIComponent(hit[name])) : undefined,
    onSelect: (hit) =>
      host.dispatchEvent(new CustomEvent("byear:select", { detail: hit, bubbles: true, cancelable: true })),
  });
  const sheet = (name) => element("link", { rel: "stylesheet", href: address(name) });
  const sheets = [sheet("theme.css"), sheet("combobox.css")];
  root.hidden = true;
  host.attachShadow({ mode: "open" }).append(...sheets, root);
  await Promise.all(sheets.map((link) => new Promise((settled) => (link.onload = link.onerror = settled))));
  root.hidden = false;
})(document.currentScript);
