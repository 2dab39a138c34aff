// The data, and what every view shares. Text from the data enters the page only
// through el and visible, as text nodes.

const byId = (id) => document.getElementById(id);

const { entries, files = [], predicates = [], components = [], findings = [], steps = [], sites, proved } =
  JSON.parse(byId("data").textContent);

const fileNamed = new Map(files.map((file) => [file.name, file]));
const predicateNamed = new Map(predicates.map((p) => [p.indicator, p]));

for (const p of predicates) p.callers = [];
for (const p of predicates) {
  p.callees = (p.callees ?? []).map((i) => predicates[i]);
  for (const callee of p.callees) callee.callers.push(p);
}

// Control and direction characters could make the source read as what it is not.
const visible = (text) => text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, "\ufffd");

// el makes an element. Children may be nodes, strings, arrays of them, or false.
function el(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat(2)) {
    if (child) element.append(typeof child === "string" ? visible(child) : child);
  }
  return element;
}

const span = (className, ...children) => el("span", { className }, ...children);

const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

// The state of the page is in its address, so that links and the back button work.
const address = (state) => "#" + new URLSearchParams(Object.entries(state).filter(([, value]) => value));

const predicateLink = (p, view, ...children) => el("a", { href: address({ view, pred: p.indicator }) }, ...children);

// placeLink keeps the selected predicate, so that one can walk along its chains.
function placeLink({ file, line }, pred) {
  const text = `${file.split(/[\\/]/).pop()}${line ? ":" + line : ""}`;
  if (!fileNamed.has(file)) return span("place", text);
  return el("a", { className: "place", href: address({ pred: pred?.indicator, file, line }), title: file }, text);
}

function chainList(places, pred) {
  const item = (place) => el("li", {}, place.message, " ", place.file && placeLink(place, pred));
  return el("ol", { className: "chain" }, places.map(item));
}

// fillList shows a long list a part at a time, with a button for the next part.
function fillList(list, items, render, part = 200) {
  list.replaceChildren();
  const extend = (from) => {
    const added = items.slice(from, from + part).map((item) => el("li", {}, render(item)));
    list.append(...added);
    const left = items.length - from - part;
    if (left > 0) {
      const onclick = () => {
        more.remove();
        extend(from + part).querySelector("a")?.focus({ preventScroll: true });
      };
      const more = el("li", { className: "more" }, el("button", { type: "button", onclick }, `Show more (${left.toLocaleString("en")} left)`));
      list.append(more);
    }
    return added[0];
  };
  extend(0);
  return list;
}
