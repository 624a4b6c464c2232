// Searches, sorts and pages the entries.
(() => {
  const PAGE = 20;
  const FIRST_PAGE = 4; // before any search, so that the findings are not far below
  const byId = (id) => document.getElementById(id);
  const fold = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const counted = (count) => `${count.toLocaleString("en")} ${count === 1 ? "entry" : "entries"}`;
  let folded = null;
  let values = [];
  let best = null;
  let matches = [];
  let shown = 0;

  function showMore(count) {
    const figure = figures[byId("sort").value];
    for (const index of matches.slice(shown, shown + count)) {
      addEntry(byId("results"), index, best?.has(index) ? `${figure[2]} ${best.get(index).text}` : "");
    }
    shown = Math.min(shown + count, matches.length);
    const parts = [counted(matches.length) + (byId("search").value.trim() ? " found" : "")];
    if (shown < matches.length) parts.push(`the first ${shown} are shown`);
    if (best) parts.push(`${matches.filter((index) => best.has(index)).length.toLocaleString("en")} sorted by this measure`);
    if (best && !hasAllDetails) {
      const isWhole = data.depth && !byId("search").value.trim() && !byId("sort-frame").value;
      parts.push(`${isWhole ? `after the first ${data.depth}, the` : "the"} order covers only entries with details`);
    }
    byId("tally").textContent = parts.join("; ");
    byId("more").hidden = shown === matches.length;
  }

  // The lemma itself comes first, then lemmas that begin with it, lemmas that hold it, and other details.
  function find(query) {
    if (!query) return lemmas.map((_, index) => index);
    folded ??= {
      lemmas: lemmas.map(fold),
      tags: tags.map(fold),
      details: details.map((detail) => fold(detail.slice(1).map((row) => row.slice(1).flat().join(" ")).join("\n"))),
    };
    const ranks = [[], [], [], []];
    folded.lemmas.forEach((lemma, index) => {
      const at = lemma.indexOf(query);
      if (at >= 0) ranks[lemma === query ? 0 : at === 0 ? 1 : 2].push(index);
      else if (folded.tags[tagOf[index]] === query || folded.details[index]?.includes(query)) ranks[3].push(index);
    });
    return [].concat(...ranks);
  }

  // An entry with several values goes by its highest, or by its lowest. Those with none follow.
  function sorted(indexes) {
    const sign = Number(byId("sort-order").value);
    const [frame, domain] = [byId("sort-frame").value, byId("sort-domain").value];
    best = new Map();
    for (const one of values) {
      if ((frame && `=${one.row.title}` !== frame) || (domain && `=${one.row.domain}` !== domain)) continue;
      if (!best.has(one.index) || sign * one.value > sign * best.get(one.index).value) best.set(one.index, one);
    }
    const ranked = indexes.filter((index) => best.has(index));
    ranked.sort((one, other) => sign * (best.get(other).value - best.get(one).value));
    return ranked.concat(indexes.filter((index) => !best.has(index)));
  }

  function search() {
    best = null;
    const query = fold(byId("search").value.trim());
    document.body.classList.toggle("searching", Boolean(query));
    matches = find(query);
    if (byId("sort").value) matches = sorted(matches);
    shown = 0;
    byId("results").replaceChildren();
    showMore(query || best ? PAGE : FIRST_PAGE);
  }

  function offer(id, texts, nameForNone) {
    const [select, choices] = [byId(id), [...new Set(texts)].sort()];
    const chosen = select.value;
    select.length = 1;
    for (const text of choices) select.add(new Option(text || nameForNone, `=${text}`));
    select.value = choices.length > 1 && choices.includes(chosen.slice(1)) ? chosen : "";
    select.parentNode.hidden = choices.length < 2;
  }

  function chooseFigure() {
    const figure = figures[byId("sort").value];
    values = figure ? valuesOf(figure) : [];
    offer("sort-frame", figure?.[0] === "frame" ? values.map(({ row }) => row.title) : [], "no frame");
    offer("sort-domain", values.map(({ row }) => row.domain), "no domain");
    byId("sort-order").parentNode.hidden = !figure;
    search();
  }

  figures.forEach(([kind, name, title], index) => {
    const hasNamesake = figures.filter((other) => other[2] === title).length > 1;
    byId("sort").add(new Option(hasNamesake ? `${name} (${kind})` : title, index));
  });
  byId("sorting").hidden = !figures.length;
  byId("sort").addEventListener("change", chooseFigure);
  for (const id of ["sort-frame", "sort-domain", "sort-order"]) byId(id).addEventListener("change", search);
  byId("search").addEventListener("input", search);
  byId("more").addEventListener("click", () => showMore(PAGE));
  addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((group) => (group.open = true)));
  search();
})();
