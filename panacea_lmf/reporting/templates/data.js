// The entries that the page holds. A detail is a line and rows; a row is a label, a title, then names and values.
const data = JSON.parse(document.getElementById("data").textContent);
const { lemmas, tags, tagOf, details, figures } = data;
const hasAllDetails = details.length === data.total;
const argumentsOf = new Map(data.frames);
for (const [place, lemma, tag, detail] of data.leaders) {
  const index = Math.min(place, lemmas.length);
  if (!tags.includes(tag)) tags.push(tag);
  [lemmas[index], tagOf[index], details[index]] = [lemma, tags.indexOf(tag), detail];
}

function rowsOf(index) {
  return (details[index] || []).slice(1).map(([label, title, ...texts]) => {
    const features = [];
    for (let at = 0; at < texts.length; at += 2) features.push([texts[at], texts[at + 1]]);
    return { label, title, features, domain: features.find(([name]) => name === "domain")?.[1] ?? "" };
  });
}

const figureKeys = new Set(figures.map(([label, name]) => `${label} ${name}`));
const isFigure = (row, name) => figureKeys.has(`${row.label} ${name}`);
const LABEL_VALUES = new Map([["yes", 1], ["unknown", 0], ["no", -1]]);
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const valueOf = (text) => LABEL_VALUES.get(text.trim()) ?? (NUMBER.test(text.trim()) ? Number(text) : null);

// Each value of a figure, with the entry and the row that have it.
function valuesOf([label, wanted]) {
  const found = [];
  details.forEach((_, index) => {
    for (const row of rowsOf(index)) {
      for (const [name, text] of row.label === label ? row.features : []) {
        if (name === wanted && valueOf(text) !== null) found.push({ index, row, text, value: valueOf(text) });
      }
    }
  });
  return found;
}
