// The marked source. A file is cut into blocks of lines. Each is plain text, which
// the browser's own search can find, until it comes near the screen.

const blockLines = 64;
// A line with more marks than this is generated code, and would stall the page.
const maxLineMarks = 2000;

// kinds is in the order of the numbers in a file's spans.
const kinds = ["unreached", "ground", "grounded", "open", "callee", "head", "comment", "quoted"];
const meanings = { unreached: "never reached", ground: "ground", grounded: "ground on success", open: "not proved ground" };

// index gives a file its lines, and its spans with absolute offsets.
function index(file) {
  if (file.lines) return file;
  file.lines = file.text.replace(/\n$/, "").split("\n");
  let offset = 0;
  file.starts = file.lines.map((line) => (offset += line.length + 1) - line.length - 1);
  file.marks = [];
  for (let i = 0, end = 0; i < file.spans.length; i += 4) {
    const start = end + file.spans[i];
    end = start + file.spans[i + 1];
    file.marks.push({ start, end, kind: kinds[file.spans[i + 2]], ref: file.spans[i + 3] });
  }
  file.findings = Map.groupBy(findings.filter((f) => f.file === file.name), (f) => f.line);
  return file;
}

function firstMarkAfter(marks, offset) {
  let low = 0;
  for (let high = marks.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (marks[middle].end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

function markElement({ kind, ref }, text) {
  if (kind === "callee" || kind === "head") {
    return Object.assign(predicateLink(predicates[ref], null, text), { className: kind });
  }
  const element = span(kind, text);
  if (kind in meanings) {
    element.title = `${text}: ${meanings[kind]}`;
    element.dataset.variable = `${ref} ${text}`;
  }
  return element;
}

// markedLine returns the parts of a line, which counts from 1.
function markedLine(file, line) {
  let at = file.starts[line - 1];
  const end = at + file.lines[line - 1].length;
  const first = firstMarkAfter(file.marks, at);
  const parts = [];
  for (let i = first; i < first + maxLineMarks && file.marks[i]?.start < end; i++) {
    const mark = file.marks[i];
    const from = Math.max(mark.start, at);
    parts.push(file.text.slice(at, from));
    at = Math.min(mark.end, end);
    parts.push(markElement(mark, file.text.slice(from, at)));
  }
  return [...parts, file.text.slice(at, end)];
}

function lineElement(file, line) {
  const element = el("div", { className: "line" }, markedLine(file, line));
  element.dataset.line = line;
  return element;
}

let shownFile = null;

function decorate(block) {
  if (!block.classList.contains("plain")) return;
  const first = Number(block.dataset.first);
  const parts = [];
  for (let line = first; line < first + blockLines && line <= shownFile.lines.length; line++) {
    parts.push(lineElement(shownFile, line), ...(shownFile.findings.get(line) ?? []).map(inlineFinding));
  }
  block.classList.remove("plain");
  block.replaceChildren(...parts);
  nearScreen.unobserve(block);
}

const nearScreen = new IntersectionObserver(
  (changes) => changes.forEach(({ isIntersecting, target }) => isIntersecting && target.isConnected && decorate(target)),
  { root: byId("code"), rootMargin: "600px 0px" },
);

function showFile(file) {
  if (file === shownFile) return;
  shownFile = index(file);
  byId("file").selectedIndex = files.indexOf(file);
  nearScreen.disconnect();
  const blocks = document.createDocumentFragment();
  for (let first = 0; first < file.lines.length; first += blockLines) {
    const block = el("div", { className: "block plain" }, file.lines.slice(first, first + blockLines).join("\n") + "\n");
    block.dataset.first = first + 1;
    blocks.append(block);
    nearScreen.observe(block);
  }
  byId("code").replaceChildren(blocks);
  byId("code").scrollTop = 0;
  decorate(byId("code").firstChild);
}

function showSource(file, line) {
  if (!file) return;
  showFile(file);
  const code = byId("code");
  code.querySelector(".target")?.classList.remove("target");
  if (!Number.isInteger(line) || line < 1 || line > file.lines.length) return;
  // The neighbours too, or their growth would push the line away.
  const block = Math.floor((line - 1) / blockLines);
  [...code.children].slice(Math.max(block - 1, 0), block + 2).forEach(decorate);
  const target = code.querySelector(`[data-line="${line}"]`);
  target.classList.add("target");
  const top = target.getBoundingClientRect().top - code.getBoundingClientRect().top;
  if (top < 0 || top > code.clientHeight * 0.75) code.scrollTop += top - code.clientHeight / 3;
}

// Pointing at a variable outlines it throughout its clause.
function outlineVariable({ target }) {
  const code = byId("code");
  code.querySelectorAll(".same").forEach((other) => other.classList.remove("same"));
  if (!target.dataset.variable) return;
  code.querySelectorAll(`[data-variable="${CSS.escape(target.dataset.variable)}"]`).forEach((same) => same.classList.add("same"));
}
