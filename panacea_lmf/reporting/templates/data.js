// The entries that the page holds. The detail of an entry is its line number, followed by its rows.
// A row is [kind, title, domain, measures, features, notes, number of a sense], without the empty items at its end.
// Measures, features and notes are flat lists: name, value, name, value.
const data = JSON.parse(document.getElementById("data").textContent);
const { lemmas, tags, tagOf, details, figures } = data;
const hasAllDetails = details.length === data.total;
const argumentsOf = new Map(data.frames);
for (const [place, lemma, tag, detail] of data.leaders) {
  const index = Math.min(place, lemmas.length);
  if (!tags.includes(tag)) tags.push(tag);
  [lemmas[index], tagOf[index], details[index]] = [lemma, tags.indexOf(tag), detail];
}

function pairsOf(texts = []) {
  const pairs = [];
  for (let at = 0; at < texts.length; at += 2) pairs.push([texts[at], texts[at + 1]]);
  return pairs;
}

function rowsOf(index) {
  return (details[index] || []).slice(1).map(([kind, title = "", domain = "", measures, features, notes, number = ""]) => (
    { kind, title, domain, number, measures: pairsOf(measures), features: pairsOf(features), notes: pairsOf(notes) }
  ));
}

const LABEL_VALUES = new Map([["yes", 1], ["unknown", 0], ["no", -1]]);
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const valueOf = (text) => LABEL_VALUES.get(text.trim()) ?? (NUMBER.test(text.trim()) ? Number(text) : null);

// Each value of a measure, with the entry and the row that have it.
function valuesOf([kind, wanted]) {
  const found = [];
  details.forEach((_, index) => {
    for (const row of rowsOf(index)) {
      for (const [name, text] of row.kind === kind ? [...row.measures, ...row.features] : []) {
        if (name === wanted && valueOf(text) !== null) found.push({ index, row, text, value: valueOf(text) });
      }
    }
  });
  return found;
}
