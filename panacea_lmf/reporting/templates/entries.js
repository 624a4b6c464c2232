"use strict";
// Text from the lexicon reaches the page through textContent only.
(() => {
  const PAGE = 20;
  const byId = (id) => document.getElementById(id);
  const { lemmas, tags, tagOf, details } = JSON.parse(byId("data").textContent);
  const fold = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  let folded = null;
  let matches = [];
  let shown = 0;

  function add(parent, tag, text = "", className = "") {
    const child = parent.appendChild(document.createElement(tag));
    child.textContent = text;
    if (className) child.className = className;
    return child;
  }

  function show(index) {
    const item = add(byId("results"), "li");
    const heading = add(item, "div", "", "headword");
    add(heading, "bdi", lemmas[index] || "no written form", lemmas[index] ? "lemma" : "quiet");
    add(heading, "i", tags[tagOf[index]]);
    const [line, ...rows] = details[index] || [];
    add(heading, "span", line === undefined ? "details left out" : `line ${line}`, "line");
    const list = add(item, "dl");
    for (const [label, title, ...features] of rows) {
      const row = add(list, "div");
      add(row, "dt", label);
      const content = add(row, "dd");
      if (title) add(content, "bdi", title, "title");
      for (let at = 0; at < features.length; at += 2) {
        add(add(content, "span", `${features[at]} `, "feature"), "bdi", features[at + 1]);
      }
    }
  }

  function showMore() {
    matches.slice(shown, shown + PAGE).forEach(show);
    shown = Math.min(shown + PAGE, matches.length);
    const count = `${matches.length.toLocaleString("en")} ${matches.length === 1 ? "entry" : "entries"}`;
    const found = byId("search").value.trim() ? `${count} found` : count;
    byId("tally").textContent = shown < matches.length ? `${found}; the first ${shown} are shown` : found;
    byId("more").hidden = shown === matches.length;
  }

  // The lemma itself comes first, then lemmas that begin with it, lemmas that hold it, and other details.
  function find(query) {
    if (!query) return lemmas.map((_, index) => index);
    folded ??= {
      lemmas: lemmas.map(fold),
      tags: tags.map(fold),
      details: details.map((detail) => fold(detail.slice(1).map((row) => row.slice(1).join(" ")).join("\n"))),
    };
    const ranks = [[], [], [], []];
    folded.lemmas.forEach((lemma, index) => {
      const at = lemma.indexOf(query);
      if (at >= 0) ranks[lemma === query ? 0 : at === 0 ? 1 : 2].push(index);
      else if (folded.tags[tagOf[index]] === query || folded.details[index]?.includes(query)) ranks[3].push(index);
    });
    return [].concat(...ranks);
  }

  function search() {
    matches = find(fold(byId("search").value.trim()));
    shown = 0;
    byId("results").replaceChildren();
    showMore();
  }

  byId("search").addEventListener("input", search);
  byId("more").addEventListener("click", showMore);
  addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((group) => (group.open = true)));
  search();
})();
