// The findings, in their own view and between the lines of the source.

const severities = ["error", "warning", "note"];

function findingBody(finding) {
  return [
    finding.related && chainList(finding.related),
    finding.hint && el("p", { className: "hint" }, "Hint: ", finding.hint),
  ];
}

function findingHeadline(finding) {
  return el("p", {}, el("strong", {}, finding.severity), " ", finding.message, " ", span("tag", finding.code));
}

function inlineFinding(finding) {
  return el("div", { className: `finding ${finding.severity}`, role: "note" }, findingHeadline(finding), ...findingBody(finding));
}

function listedFinding(finding) {
  const file = fileNamed.get(finding.file);
  const quotable = file && index(file).lines[finding.line - 1]?.length < 400;
  return el("div", { className: `finding ${finding.severity}` },
    findingHeadline(finding),
    finding.file && el("p", {}, placeLink(finding)),
    quotable && el("div", { className: "excerpt" }, lineElement(file, finding.line)),
    ...findingBody(finding));
}

function showFindings() {
  const code = byId("code-filter").value;
  const gravity = (finding) => severities.indexOf(finding.severity);
  const chosen = findings.filter((f) => !code || f.code === code).sort((a, b) => gravity(a) - gravity(b));
  const list = fillList(byId("finding-list"), chosen, listedFinding, 100);
  if (chosen.length === 0) list.append(el("li", { className: "empty" }, "No findings."));
}

function setUpFindings() {
  const byCode = Map.groupBy(findings, (finding) => finding.code);
  byId("code-filter").append(
    el("option", { value: "" }, `All findings (${findings.length.toLocaleString("en")})`),
    ...[...byCode.keys()].sort().map((code) => el("option", { value: code }, `${code} (${byCode.get(code).length})`)));
  byId("code-filter").onchange = showFindings;
  if (sites > 0) byId("safe").textContent = `Proved safe: ${proved.toLocaleString("en")} of ${count(sites, "goal")} needing a ground argument`;
  const faults = findings.filter((f) => f.severity !== "note");
  byId("finding-count").textContent = faults.length;
  byId("finding-count").classList.toggle("alarm", faults.length > 0);
}
