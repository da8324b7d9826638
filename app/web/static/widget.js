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

  let SearchBox, element;
  try {
    [{ SearchBox }, { element }] = await Promise.all([import(address("box.js")), import(address("dom.js"))]);
  } catch (error) {
    host.textContent = "The dictionary can’t be reached.";
    return console.error(`byear: the search box did not load; serve it with --cors ${location.origin}`, error);
  }

  const form = element("form", { role: "search" }, element("input", { type: "search" }));
  const styles = element("link", { rel: "stylesheet", href: address("box.css") });
  const box = element("div", { class: "byear", dir: "ltr", lang: "en", hidden: "" }, form);
  styles.onload = styles.onerror = () => (box.hidden = false);
  host.attachShadow({ mode: "open" }).append(styles, box);

  const { k = 5, href } = script.dataset;
  new SearchBox(form, {
    k,
    link: href ? (hit) => href.replace(/\{(id|headword)\}/g, (_, name) => encodeURIComponent(hit[name])) : undefined,
    onSelect: (hit) =>
      host.dispatchEvent(new CustomEvent("byear:select", { detail: hit, bubbles: true, cancelable: true })),
  });
})(document.currentScript);
