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

function addNotes(parent, row) {
  for (const [name, text] of row.notes) {
    if (name === "example") add(parent, "q", text).dir = "auto";
    else addFeatures(add(parent, "div"), [[name, text]]);
  }
}

const detailsOf = (row) => [...row.measures, ...row.features, ...(row.domain ? [["domain", row.domain]] : [])];

// Forms, components and other elements: one line for each.
function addList(parent, heading, rows) {
  if (heading) add(parent, "h4", heading);
  const list = add(parent, "ul", "", "parts");
  for (const row of rows) {
    const item = add(list, "li");
    if (row.title) add(item, "bdi", row.title, "title");
    const content = add(item, "div", "", "features");
    addFeatures(content, detailsOf(row));
    addNotes(content, row);
  }
}

function addSenses(parent, rows) {
  const list = add(parent, "ol", "", "senses");
  for (const row of rows) {
    const item = add(list, "li");
    item.style.listStyleType = JSON.stringify(`${row.number}. `);
    if (row.title) add(item, "div", row.title).dir = "auto";
    else if (!detailsOf(row).length && !row.notes.length) add(item, "span", "no definition", "quiet");
    addFeatures(add(item, "div", "", "features"), detailsOf(row));
    addNotes(item, row);
  }
}

// A line of a table is one frame or one measure, with its values by domain.
function tableLines(rows) {
  const lines = new Map();
  const countOf = (keyOf) => new Set(rows.map(keyOf)).size;
  const areNumbered = countOf((row) => `${row.number} ${row.domain}`) > countOf((row) => row.domain);
  for (const row of rows) {
    const isFrame = row.kind === "frame";
    const measures = isFrame ? [row.measures[0] ?? ["freq", "✓"]] : row.measures;
    const { features } = row;
    for (const [name, value] of measures) {
      const title = isFrame ? (row.title || "no frame") + (name === "freq" ? "" : ` (${name})`) : (areNumbered ? `${row.number}. ` : "") + name;
      const key = JSON.stringify([title, features]);
      if (!lines.has(key)) lines.set(key, { title, features, remark: isFrame && argumentsOf.get(row.title), values: [] });
      lines.get(key).values.push({ domain: row.domain, value, further: isFrame ? row.measures.slice(1) : [] });
    }
  }
  return [...lines.values()];
}

// The value of a full bar. For relative frequencies and class scores, that is 1.
const scaleOf = (lines) => Math.max(1, ...lines.flatMap((line) => line.values.map(({ value }) => Math.abs(Number(value) || 0))));

function addValue(cell, text, scale) {
  const holder = add(cell, "div", "", "value");
  add(holder, "bdi", text);
  if (!scale || !NUMBER.test(text.trim())) return;
  const bar = add(add(holder, "span", "", "track"), "span", "", Number(text) < 0 ? "bar negative" : "bar");
  bar.style.width = `${(100 * Math.abs(Number(text))) / scale}%`;
}

function addTable(parent, heading, rows, scalesEachLine) {
  const domains = [...new Set(rows.map((row) => row.domain))];
  const lines = tableLines(rows);
  const hasValues = domains.length > 1 || rows.some((row) => row.measures.length);
  const table = add(add(parent, "div", "", "scrolling"), "table", "", "columns");
  table.style.setProperty("--domains", domains.length);
  const head = add(add(table, "thead"), "tr");
  add(add(head, "td"), "h4", heading);
  for (const domain of domains) {
    const name = domain || (domains.length > 1 ? "no domain" : "");
    add(add(head, "th"), domain ? "bdi" : "i", name).parentNode.scope = "col";
  }
  const body = add(table, "tbody");
  const commonScale = scaleOf(lines);
  for (const line of lines) {
    const tableRow = add(body, "tr");
    const title = add(tableRow, "th");
    title.scope = "row";
    add(title, "bdi", line.title, "title");
    addFeatures(title, line.features);
    if (line.remark) add(title, "bdi", line.remark, "quiet");
    // A single count has nothing to be compared with.
    const scale = scalesEachLine ? line.values.length > 1 && scaleOf([line]) : commonScale;
    for (const domain of domains) {
      const values = line.values.filter((one) => one.domain === domain);
      const cell = add(tableRow, "td", values.length ? "" : "–");
      for (const { value, further } of hasValues ? values : []) {
        addValue(cell, value, scale);
        addFeatures(cell, further);
      }
    }
  }
}

const HEADINGS = new Map([["form", "forms"], ["word", "components"], ["…", ""]]);

function addRows(parent, kind, rows) {
  const hasOnlyClasses = (row) => row.measures.length && !row.title && !row.notes.length;
  if (kind === "frame") addTable(parent, "frames", rows, false);
  else if (kind === "sense" && rows.every(hasOnlyClasses)) addTable(parent, "classes", rows, false);
  else if (kind === "sense") addSenses(parent, rows);
  else if (kind === "entry") {
    const measured = rows.filter((row) => row.measures.length);
    addList(parent, "", rows.filter((row) => !row.measures.length));
    if (measured.length) addTable(parent, "measures", measured, true);
  } else addList(parent, HEADINGS.get(kind) ?? kind, rows);
}

function addEntry(parent, index, sortedBy) {
  const item = add(parent, "li");
  const heading = add(item, "div", "", "headword");
  add(heading, "bdi", lemmas[index] || "no written form", lemmas[index] ? "lemma" : "quiet");
  add(heading, "i", tags[tagOf[index]]);
  add(heading, "span", details[index] ? `line ${details[index][0]}` : "details left out", "line");
  if (sortedBy) add(heading, "bdi", sortedBy, "sorted");
  const content = add(item, "div", "", "content");
  const rows = rowsOf(index);
  for (const kind of new Set(rows.map((row) => row.kind))) addRows(content, kind, rows.filter((row) => row.kind === kind));
}
