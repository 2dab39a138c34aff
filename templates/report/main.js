// Routing, and the controls that belong to no one view.

const views = ["source", "findings", "graph"];

function currentState() {
  const query = new URLSearchParams(location.hash.slice(1));
  const selected = predicateNamed.get(query.get("pred"));
  const place = query.has("file") ? { file: query.get("file"), line: Number(query.get("line")) } : selected;
  return { view: views.includes(query.get("view")) ? query.get("view") : "source", selected, place };
}

let shown = {};

function route() {
  const { view, selected, place } = currentState();
  for (const name of views) {
    byId(name).hidden = name !== view;
    byId("to-" + name).ariaCurrent = name === view ? "page" : null;
    byId("to-" + name).href = address({ view: name, pred: selected?.indicator });
  }
  updateIndex(view, selected);
  if (selected !== shown.selected || view !== shown.view) showDetails(selected, view);
  if (view === "source") showSource(fileNamed.get(place?.file) ?? shownFile ?? files[0], place?.line);
  if (view === "findings" && !byId("finding-list").hasChildNodes()) showFindings();
  if (view === "graph") showGraph(selected);
  // A link that was followed may be gone or hidden, and the keyboard's place with it.
  if (shown.view && !document.activeElement.offsetParent) byId(view).querySelector(".scroll").focus({ preventScroll: true });
  shown = { view, selected };
}

function summary() {
  const reached = predicates.filter((p) => p.call);
  const modes = reached.map((p) => p.call.modes + (p.answer?.modes ?? "")).join("");
  const share = Math.floor((100 * modes.replaceAll("?", "").length) / modes.length);
  const parts = [`${reached.length.toLocaleString("en")} of ${count(predicates.length, "predicate")} reached`];
  if (modes) parts.push(`${share}% of arguments ground`);
  return parts.join(" · ");
}

function setUpTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const button = byId("theme");
  system.onchange = () => (button.ariaPressed = document.documentElement.dataset.theme ? button.ariaPressed : system.matches);
  system.onchange();
  button.onclick = () => {
    const dark = button.ariaPressed !== "true";
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    button.ariaPressed = dark;
  };
}

function setUpSearch() {
  const input = byId("search");
  const list = byId("predicates");
  input.oninput = () => {
    showIndex(shown.view, shown.selected);
    list.scrollTop = 0;
  };
  input.onkeydown = ({ key }) => {
    if (key === "Enter") list.querySelector("a")?.click();
  };
  // Links that "Show more" adds have to learn the view and the selection.
  list.onclick = () => updateIndex(shown.view, shown.selected);
  byId("index").onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    const stops = [input, ...list.querySelectorAll("a, button")];
    stops[stops.indexOf(event.target) + step]?.focus();
    event.preventDefault();
  };
  document.onkeydown = (event) => {
    if (event.key !== "/" || event.target === input || event.ctrlKey || event.metaKey) return;
    input.focus();
    input.select();
    event.preventDefault();
  };
  byId("skip").onclick = () => byId("to-source").focus();
}

function setUpSource() {
  const select = byId("file");
  for (const file of files) select.append(el("option", {}, file.name));
  select.onchange = () => (location.hash = address({ file: files[select.selectedIndex].name }));
  byId("code").onmouseover = outlineVariable;
}

byId("summary").textContent = summary();
setUpTheme();
setUpSearch();
setUpSource();
setUpFindings();
setUpGraph();
showIndex();
route();
window.onhashchange = route;
// Following the link to the present address fires no event, but should scroll back.
document.onclick = ({ target }) => {
  if (target.closest("a")?.href === location.href) route();
};
