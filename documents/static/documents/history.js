// The search history stays in the browser, so that a search writes nothing on the server.
(() => {
  const KEPT = 12;
  const section = document.getElementById("history");
  const key = `postie.searches.${section.dataset.reader}`;
  const list = section.querySelector("ul");
  const combiners = section.querySelectorAll("[data-combine]");

  function stored() {
    try {
      return JSON.parse(localStorage.getItem(key)) || [];
    } catch {
      return [];
    }
  }

  function store(searches) {
    try {
      localStorage.setItem(key, JSON.stringify(searches));
    } catch {
      // Storage is switched off or full; searching works without it.
    }
  }

  function address(query, across) {
    return `${location.pathname}?${new URLSearchParams({ q: query, ...(across && { across_links: 1 }) })}`;
  }

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  let searches = stored();
  const count = document.getElementById("count");
  if (count) {
    const across = document.querySelector("[name=across_links]").defaultChecked;
    const latest = { query: count.dataset.readAs, across, found: Number(count.dataset.found) };
    const others = searches.filter((old) => old.query !== latest.query || old.across !== across);
    searches = [latest, ...others].slice(0, KEPT);
    store(searches);
  }

  for (const { query, across, found } of searches) {
    const box = element("input", { type: "checkbox", ariaLabel: `Combine ${query}` });
    const link = element("a", { href: address(query, across) }, across ? `${query} (across links)` : query);
    const number = element("span", { className: "muted number" }, found.toLocaleString("en"));
    list.append(element("li", {}, element("span", {}, box, link), number));
  }
  section.hidden = !searches.length;

  const ticked = () => searches.filter((_, place) => list.querySelectorAll("input")[place].checked);
  list.addEventListener("change", () => {
    for (const button of combiners) button.disabled = ticked().length < 2;
  });
  for (const button of combiners) {
    button.addEventListener("click", () => {
      const query = ticked().map((old) => `(${old.query})`).join(` ${button.dataset.combine} `);
      // The setting holds for a whole query, and only the wider one loses no document.
      location.assign(address(query, ticked().some((old) => old.across)));
    });
  }
  section.querySelector("[data-forget]").addEventListener("click", () => {
    store([]);
    section.hidden = true;
  });
})();
