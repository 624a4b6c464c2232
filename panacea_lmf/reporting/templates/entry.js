// Draws one entry. Text from the lexicon reaches the page through textContent only.
function add(parent, tag, text = "", className = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  if (className) child.className = className;
  return child;
}

function addFeatures(parent, features) {
  for (const [name, value] of features) add(add(parent, "span", `${name} `, "feature"), "bdi", value);
}

function addArguments(parent, row) {
  const text = row.label === "frame" && argumentsOf.get(row.title);
  if (text && text !== row.title) add(parent, "bdi", text, "quiet");
}

function addList(parent, rows) {
  const list = add(parent, "dl");
  for (const row of rows) {
    const line = add(list, "div");
    add(line, "dt", row.label);
    const content = add(line, "dd");
    if (row.title) add(content, "bdi", row.title, "title");
    addFeatures(content, row.features);
    addArguments(content, row);
  }
}

// A column for each domain. Rows that differ only in figures, domain and source share a line.
function addDomains(parent, rows, domains) {
  const table = add(add(parent, "div", "", "scrolling"), "table", "", "columns");
  table.style.setProperty("--domains", domains.length);
  const head = add(add(table, "thead"), "tr");
  add(head, "td");
  for (const domain of domains) add(add(head, "th"), domain ? "bdi" : "i", domain || "no domain").parentNode.scope = "col";
  const varies = (row) => ([name]) => name === "source" || isFigure(row, name);
  const traitsOf = (row) => row.features.filter((pair) => pair[0] !== "domain" && !varies(row)(pair));
  const lines = new Map();
  for (const row of rows) {
    const key = JSON.stringify([row.label, row.title, traitsOf(row).sort()]);
    lines.set(key, [...(lines.get(key) || []), row]);
  }
  const body = add(table, "tbody");
  for (const own of lines.values()) {
    const line = add(body, "tr");
    const heading = add(line, "th");
    heading.scope = "row";
    add(heading, "bdi", own[0].title || own[0].label, "title");
    addFeatures(heading, traitsOf(own[0]));
    addArguments(heading, own[0]);
    for (const domain of domains) {
      const here = own.filter((row) => row.domain === domain);
      const cell = add(line, "td", here.length ? "" : "–");
      for (const row of here) {
        const features = row.features.filter(varies(row));
        addFeatures(add(cell, "div", features.length ? "" : "✓"), features);
      }
    }
  }
}

function addEntry(parent, index, sortedBy) {
  const item = add(parent, "li");
  const heading = add(item, "div", "", "headword");
  add(heading, "bdi", lemmas[index] || "no written form", lemmas[index] ? "lemma" : "quiet");
  add(heading, "i", tags[tagOf[index]]);
  add(heading, "span", details[index] ? `line ${details[index][0]}` : "details left out", "line");
  if (sortedBy) add(heading, "bdi", sortedBy, "sorted");
  const content = add(item, "div");
  const rows = rowsOf(index);
  const hasFigure = (row) => row.features.some(([name]) => isFigure(row, name));
  const scoped = rows.filter((row) => hasFigure(row) || (row.domain && row.label !== "entry"));
  const domains = [...new Set(scoped.map((row) => row.domain))].sort();
  const isCompared = domains.length > 1 && scoped.some((row) => hasFigure(row) || row.label === "frame");
  if (isCompared) addDomains(content, scoped, domains);
  addList(content, isCompared ? rows.filter((row) => !scoped.includes(row)) : rows);
}
