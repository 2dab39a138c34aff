// The call graph, with one box for each strongly connected component. A small graph
// is drawn whole, and a large one around the selected predicate.

const maxWholeGraph = 60;
const maxNeighbours = 40;

const boxes = components.map((members, order) => ({ order, members: members.map((i) => predicates[i]) }));
for (const box of boxes) {
  for (const p of box.members) p.component = box;
}
for (const box of boxes) {
  const others = (side) => [...new Set(box.members.flatMap((p) => p[side].map((q) => q.component)))].filter((b) => b !== box);
  box.callers = others("callers");
  box.callees = others("callees");
  box.recursive = box.members.length > 1 || box.members[0].callees.includes(box.members[0]);
}

// wholeLayout puts each box one column after its last caller. An edge that skips a
// column gets a gap in it to pass through.
function wholeLayout() {
  const columns = [];
  const edges = [];
  const cells = new Map();
  const add = (column, cell) => {
    (columns[column] ??= []).push(cell);
    return cell;
  };
  for (const box of boxes) {
    const column = Math.max(-1, ...box.callers.map((caller) => cells.get(caller).column)) + 1;
    const cell = add(column, { box, members: box.members, column, before: [] });
    cells.set(box, cell);
    for (const caller of box.callers) {
      const route = [cells.get(caller)];
      for (let c = route[0].column + 1; c < column; c++) route.push(add(c, { before: [route.at(-1)] }));
      cell.before.push(route.at(-1));
      edges.push([...route, cell]);
    }
  }
  // Placing each cell level with those that lead to it avoids most crossings.
  for (const column of columns) {
    const level = (cell) => cell.before.reduce((sum, b) => sum + b.row, 0) / (cell.before.length || 1);
    if (column !== columns[0]) column.sort((a, b) => level(a) - level(b));
    else column.sort((a, b) => (b.box.callees.length > 0) - (a.box.callees.length > 0) || b.box.order - a.box.order);
    column.forEach((cell, row) => (cell.row = row));
  }
  return { columns, edges };
}

// localLayout shows a component between its callers and its callees. Of those it
// lists only the members that have an edge to it.
function localLayout(box) {
  const centre = { box, members: box.members };
  const side = (others, back) =>
    others.slice(0, maxNeighbours).map((other) => ({ box: other, members: other.members.filter((p) => p[back].some((q) => q.component === box)) }));
  const callers = side(box.callers, "callees");
  const callees = side(box.callees, "callers");
  const edges = [...callers.map((cell) => [cell, centre]), ...callees.map((cell) => [centre, cell])];
  const rest = (all) => (all.length > maxNeighbours ? [{ omitted: all.length - maxNeighbours }] : []);
  const columns = [[...callers, ...rest(box.callers)], [centre], [...callees, ...rest(box.callees)]];
  return { columns: columns.filter((column) => column.length > 0), edges };
}

function cellElement({ box, members, omitted }, selected) {
  if (omitted) return el("p", { className: "muted" }, `and ${omitted.toLocaleString("en")} more`);
  if (!box) return el("div", { className: "gap" });
  const member = (p) => Object.assign(predicateRow(p, "graph"), { ariaCurrent: p === selected ? "true" : null });
  const label = box.members.length > 1 ? `${box.members.length} mutually recursive` : box.recursive && "recursive";
  const list = fillList(el("ul"), members.includes(selected) ? [selected, ...members.filter((p) => p !== selected)] : members, member, 16);
  return el("div", { className: box.recursive ? "box recursive" : "box" }, label && el("p", {}, "↻ ", label), list);
}

function svg(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// edgePath runs level across each column, and bends between them.
function edgePath(route) {
  const level = ({ element }) => element.offsetTop + element.offsetHeight / 2;
  const left = ({ element }) => element.offsetLeft;
  const right = ({ element }) => element.offsetLeft + element.offsetWidth;
  let d = `M${right(route[0])} ${level(route[0])}`;
  route.slice(1).forEach((cell, i) => {
    const middle = (right(route[i]) + left(cell)) / 2 - 4;
    d += `C${middle} ${level(route[i])} ${middle} ${level(cell)} ${left(cell) - 8} ${level(cell)}`;
    d += cell.box ? "h7m-5 -4l5 4l-5 4" : `H${right(cell)}`;
  });
  return d;
}

let graphResizes = null;

function showGraph(selected) {
  graphResizes?.disconnect();
  if (boxes.length === 0) return byId("drawing").replaceChildren(el("p", { className: "empty" }, "No predicates."));
  const whole = predicates.length <= maxWholeGraph;
  const focus = selected ?? (whole ? null : (predicates.find((p) => p.entry) ?? predicates[0]));
  const { columns, edges } = whole ? wholeLayout() : localLayout(focus.component);
  byId("graph-caption").textContent = whole
    ? `${count(boxes.length, "component")}, callers first`
    : `Callers and callees of one of ${count(boxes.length, "component")}`;
  byId("component").value = focus?.component.members.length > 1 ? focus.component.order : "";

  const lines = svg("svg", { "aria-hidden": "true" });
  const canvas = el("div", { className: whole ? "canvas whole" : "canvas" }, lines,
    columns.map((column) => el("div", { className: "column" }, column.map((cell) => (cell.element = cellElement(cell, focus))))));
  byId("drawing").replaceChildren(canvas);
  const touches = (route) => whole && focus && [route[0], route.at(-1)].some((cell) => cell.box === focus.component);
  graphResizes = new ResizeObserver(() =>
    lines.replaceChildren(...edges.map((route) => svg("path", { d: edgePath(route), class: touches(route) ? "near" : "" }))));
  for (const column of canvas.querySelectorAll(".column")) graphResizes.observe(column);
  canvas.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function setUpGraph() {
  const large = boxes.filter((box) => box.members.length > 1).sort((a, b) => b.members.length - a.members.length);
  const select = byId("component");
  select.hidden = large.length === 0;
  select.append(
    el("option", { value: "" }, `Mutual recursion (${large.length})`),
    ...large.map((box) => el("option", { value: box.order }, `${shortName(box.members[0])} and ${box.members.length - 1} more`)));
  select.onchange = () => {
    if (select.value) location.hash = address({ view: "graph", pred: boxes[select.value].members[0].indicator });
  };
}
