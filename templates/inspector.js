// Clicking a symbol opens a panel with its definition, what it is made from and what depends on it.
"use strict";
(() => {
  const { symbols, checks } = JSON.parse(document.getElementById("verif-values").textContent);
  const users = {};
  for (const [id, symbol] of Object.entries(symbols)) {
    for (const source of symbol.from) (users[source] ??= []).push(id);
  }
  const panel = document.createElement("aside");
  panel.id = "inspector";
  panel.hidden = true;
  panel.tabIndex = -1;
  panel.setAttribute("aria-label", "Herkunft und Verwendung eines Werts");
  document.body.append(panel);
  let trail = [];
  let opener = null;

  function dependents(id) {
    const found = new Set([id]);
    for (const next of found) for (const user of users[next] ?? []) found.add(user);
    return found;
  }

  function equals(symbol) {
    return [symbol.name && `<var>${symbol.name}</var>`, symbol.value].filter(Boolean).join(" = ");
  }

  function list(name, title, items, otherwise) {
    const body = items.length ? `<ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul>` : `<p>${otherwise}</p>`;
    return items.length || otherwise ? `<div class="${name}"><h3>${title}</h3>${body}</div>` : "";
  }

  function link(id) {
    return `<a href="#${id}">${equals(symbols[id])} <span class="about">${symbols[id].what}</span></a>`;
  }

  // The line as the report prints it, with its own links.
  function printed(home) {
    const lines = home?.matches(".math, .legend") ? [home] : [...(home?.querySelectorAll(".math") ?? [])];
    return lines.map((line) => `<p class="math">${line.innerHTML}</p>`).join("");
  }

  function unmark() {
    for (const element of document.querySelectorAll(".chosen, .dependent")) {
      element.classList.remove("chosen", "dependent");
    }
  }

  function show() {
    const id = trail.at(-1);
    const symbol = symbols[id];
    const home = document.getElementById(id);
    const reached = dependents(id);
    const affected = checks.filter((check) => check.from.some((source) => reached.has(source)));
    panel.innerHTML =
      `<nav><button data-do="back"${trail.length > 1 ? "" : " disabled"}>Zurück</button>` +
      `<button data-do="go"${home ? "" : " disabled"}>Im Bericht zeigen</button>` +
      `<button data-do="close">Schließen</button></nav>` +
      `<h2>${equals(symbol)}</h2><p>${symbol.what}</p><p class="about origin">${symbol.origin}</p>` +
      `<div class="definition">${printed(home)}</div>` +
      list("sources", "Berechnet aus", symbol.from.map(link), "") +
      list("users", "Verwendet in", (users[id] ?? []).map(link), "keiner weiteren Formel") +
      list("checks", "Wirkt auf die Nachweise", affected.map((c) => `${c.title}: ${c.utilisation}`), "über keine Formel") +
      `<p class="about">Gezeigt sind die Wege über Formeln. Ein Wert kann außerdem Suche und Geometrie beeinflussen.</p>`;
    panel.hidden = false;
    panel.scrollTop = 0;
    panel.focus({ preventScroll: true });
    document.documentElement.classList.add("inspecting");
    unmark();
    for (const other of reached) document.getElementById(other)?.classList.add(other === id ? "chosen" : "dependent");
  }

  const actions = {
    back() {
      trail.pop();
      show();
    },
    go() {
      document.getElementById(trail.at(-1)).scrollIntoView({ block: "center" });
    },
    close() {
      panel.hidden = true;
      document.documentElement.classList.remove("inspecting");
      unmark();
      opener?.focus({ preventScroll: true });
    },
  };

  // A link names its symbol; any other symbol belongs to the step, row or legend that it opens.
  function clicked(target) {
    const anchor = target.closest("a[href^='#']");
    if (anchor) return anchor.getAttribute("href").slice(1);
    if (target.closest(".given")) return target.closest(".given").id;
    const name = target.closest("var");
    if (!name || panel.contains(name)) return null;
    const owner = name.closest("[data-symbol]");
    if (owner) return owner.dataset.symbol;
    const home = name.closest("[id]");
    return home && symbols[home.id]?.name === name.innerHTML ? home.id : null;
  }

  document.addEventListener("click", (event) => {
    const action = event.target.closest("#inspector [data-do]");
    if (action) return actions[action.dataset.do]();
    const id = clicked(event.target);
    if (!Object.hasOwn(symbols, id) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (panel.contains(event.target)) trail.push(id);
    else [trail, opener] = [[id], event.target.closest("a")];
    show();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !panel.hidden) actions.close();
  });
})();
