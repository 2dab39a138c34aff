// The searchable list of predicates, and the details of the selected one.

const plainName = (p) => `${p.name}/${p.args.length}`;
const namesakes = Map.groupBy(predicates, plainName);
// shortName has the module only where that tells predicates apart.
const shortName = (p) => (namesakes.get(plainName(p)).length > 1 ? p.indicator : plainName(p));

// predicateRow is a link with the modes, for the list and for the graph.
function predicateRow(p, view) {
  const link = predicateLink(p, view, span("name", shortName(p)), modeSummary(p));
  return Object.assign(link, { title: p.indicator, className: p.call ? "" : "dead" });
}

function modeMarks(pattern) {
  const marks = [...pattern.modes].map((mode) => span(mode === "+" ? "plus" : "query", mode));
  return marks.length > 0 ? marks : "·";
}

function modeSummary(p) {
  if (!p.call) return span("modes", "never called");
  if (p.args.length === 0) return span("modes", !p.answer && "no answer");
  return span("modes", modeMarks(p.call), " → ", p.answer ? modeMarks(p.answer) : "none");
}

// search returns the predicates that have every word, those that start with one first.
function search(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const rank = (p) => {
    const name = plainName(p).toLowerCase();
    return name.startsWith(words[0] + "/") ? 0 : name.startsWith(words[0]) ? 1 : 2;
  };
  const found = predicates.filter((p) => words.every((word) => p.indicator.toLowerCase().includes(word)));
  return words.length > 0 ? found.sort((a, b) => rank(a) - rank(b)) : found;
}

function showIndex(view, selected) {
  const found = search(byId("search").value);
  byId("count").textContent =
    found.length === predicates.length ? count(found.length, "predicate") : `${found.length.toLocaleString("en")} of ${predicates.length.toLocaleString("en")}`;
  fillList(byId("predicates"), found, (p) => predicateRow(p));
  updateIndex(view, selected);
}

// updateIndex leaves the list in place, and with it the focus and the scrolling.
function updateIndex(view, selected) {
  for (const link of byId("predicates").querySelectorAll("a")) {
    link.href = address({ view: view === "graph" && view, pred: link.title });
    link.ariaCurrent = link.title === selected?.indicator ? "true" : null;
  }
}

function signature(p, pattern) {
  const args = p.args.map((name, i) => {
    const mode = pattern.modes[i];
    return [i > 0 && ", ", span(mode === "+" ? "ground" : "open", mode + name)];
  });
  return el("p", { className: "signature" }, p.name, args.length > 0 && ["(", args.flat(), ")"]);
}

function dependencies(p, rules = []) {
  const subject = (args) => [el("code", {}, args.map((arg) => p.args[arg - 1]).join(", ")), args.length > 1 ? " are" : " is"];
  const converse = (rule) => rules.findIndex((r) => `${r.if}` === `${rule.then}` && `${r.then}` === `${rule.if}`);
  const items = rules.map((rule, i) => {
    const other = converse(rule);
    if (other > i) return el("li", {}, subject(rule.if), " ground exactly when ", subject(rule.then), ".");
    return other < 0 && el("li", {}, subject(rule.then), " ground if ", subject(rule.if), ".");
  });
  return items.length > 0 && el("ul", { className: "rules" }, items);
}

function port(p, title, pattern) {
  const reasons = Object.entries(pattern.chains ?? {}).map(([arg, chain], i) =>
    el("details", { open: i === 0 },
      el("summary", {}, "Why is ", el("code", {}, p.args[arg - 1]), " not proved ground?"),
      chainList(chain.map((step) => steps[step]), p)));
  return [el("h3", {}, title), signature(p, pattern), dependencies(p, pattern.rules), reasons];
}

function neighbours(title, list, view) {
  const links = fillList(el("ul", { className: "links" }), list, (p) => predicateLink(p, view, shortName(p)), 40);
  return list.length > 0 && [el("h3", {}, title), links];
}

function predicateDetails(p, view) {
  const note = (text) => el("p", { className: "muted" }, text);
  return [
    el("h2", {}, plainName(p)),
    el("p", { className: "traits" }, placeLink(p, p), p.module && span("tag", "module ", p.module), p.entry && span("tag", "entry"), p.component.recursive && span("tag", "recursive")),
    p.call ? port(p, "Call", p.call) : note("No entry leads to a call of this predicate."),
    p.answer ? port(p, "Answer", p.answer) : p.call && [el("h3", {}, "Answer"), note("It never succeeds.")],
    neighbours("Called by", p.callers, view),
    neighbours("Calls", p.callees, view),
    p.unexplained && note("This program is too large to explain every argument here: ask groundgen explain."),
    p.unknown && note("It has a goal that is not known before running."),
  ];
}

function overview() {
  return [
    el("h2", {}, "Entries"),
    el("p", { className: "muted" }, entries.length > 0 ? "What this page says holds for every run that starts from:" : "The program has nothing to call."),
    fillList(el("ul", { className: "links" }), [...new Set(entries)], (entry) => el("code", {}, entry), 40),
    el("h3", {}, "Modes"),
    el("p", {}, el("code", { className: "plus" }, "+"), " is proved ground: the term has no unbound variable in it."),
    el("p", {}, el("code", { className: "query" }, "?"), " is not proved ground. It may still be."),
    el("p", { className: "muted" }, "Select a predicate to see why an argument is not proved ground."),
  ];
}

function showDetails(p, view) {
  byId("details").replaceChildren(el("div", {}, ...(p ? predicateDetails(p, view === "graph" && view) : overview())));
  byId("details").scrollTop = 0;
}
