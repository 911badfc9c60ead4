<?xml version="1.0" encoding="UTF-8"?>
<!-- The report's style, and the script that chooses a map and saves a picture. The report can be read without
     the script. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

  <xsl:template name="style">
    <style><![CDATA[
body { margin: 0; background: #f5f7f9; color: #1f2933; font: 14px/1.5 system-ui, Helvetica, Arial, sans-serif; }
main { max-width: 1138px; margin: auto; padding: 24px 20px 48px; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 22px; }
h2 { margin: 36px 0 4px; font-size: 18px; }
h3 { margin: 20px 0 8px; font-size: 14px; }
p, ul { margin: 6px 0; }
a { color: #2166a5; text-decoration: none; }
nav { display: flex; flex-wrap: wrap; gap: 4px 22px; margin-top: 14px; }
small, .note, .remarks, dt { color: #5f6b78; font-weight: normal; }
.note { margin: 0 0 10px; font-size: 13px; }
.card + .note { margin-top: 6px; }
.card { overflow-x: auto; border: 1px solid #dde3e9; border-radius: 6px; background: #fff; }
.narrow { max-width: 760px; }

#verdict { margin-top: 14px; padding: 14px 18px; border-left: 6px solid var(--tone); --tone: #b45309; }
#verdict.accepted { --tone: #22763f; }
#verdict.rejected { --tone: #b92531; }
#verdict h2 { margin: 0; color: var(--tone); }
#verdict dl { display: flex; flex-wrap: wrap; gap: 6px 40px; margin: 10px 0; }
#verdict h3 { margin-top: 12px; }
#verdict dt { font-size: 12px; }
#verdict dd { margin: 0; font-size: 18px; font-weight: 600; }

table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 2px 10px; text-align: left; overflow-wrap: normal; }
thead th { padding-block: 6px; border-bottom: 1px solid #dde3e9; vertical-align: bottom; }
tbody tr:nth-child(even) { background: #f8fafb; }
tbody th { min-width: 7em; overflow-wrap: anywhere; }
.text { min-width: 12em; overflow-wrap: anywhere; }
.number { text-align: right; white-space: nowrap; }
.mark { width: 260px; padding: 0; }
.mark svg { display: block; }
td.mark { fill: var(--tone, #2166a5); }
.grid { stroke: #e3e8ed; }
.span { stroke: var(--tone, #2166a5); stroke-opacity: .45; stroke-width: 4; }
.fixed { fill: #fff; stroke: #5f6b78; }
.undetermined { --tone: #b45309; }
.undetermined td { color: #b45309; }
.undetermined .span { stroke-width: 1.5; stroke-dasharray: 3 3; }

figure { position: relative; margin: 0; padding-bottom: 18px; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; margin: auto; }
figure footer { position: absolute; right: 4px; bottom: 2px; }
figure button { border: 0; background: none; color: #2166a5; font-size: 11px; cursor: pointer; }
#map figure { padding-top: 10px; }
#map figure footer { top: 10px; bottom: auto; }
figure + figure { margin-top: 10px; }
.plots figure, #map figure { margin-top: 0; }
.choices label { margin-right: 18px; }
figure.enlarged svg { max-width: none; }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(320px, 370px)); gap: 14px; align-items: start; }
.facts { display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 0 14px; align-items: start; }
code { font-size: 12px; }

/* A4 less these margins is 703 by 1032 pixels. No picture may be higher, or it would leave a blank page. */
@page { size: A4; margin: 12mm; }
@media print {
  body { background: none; font-size: 12px; print-color-adjust: exact; }
  main { padding: 0; }
  nav, button, .choices { display: none !important; }
  h2 { margin-top: 20px; }
  .note { font-size: 11px; }
  h2, h3, h2 + .note { break-after: avoid; }
  #map, #correlations, #run, .note, tr { break-inside: avoid; }
  #verdict dl { gap: 6px 18px; }
  #verdict dt { font-size: 10px; }
  #verdict dd { font-size: 14px; }
  .card { overflow: visible; }
  figure { padding-bottom: 0; }
  #map figure { padding-top: 0; border: 0; }
  figure svg, figure.enlarged svg { max-width: 100%; max-height: 240mm; }
  .plots { display: block; }
  .plots figure { display: inline-block; box-sizing: border-box; width: 49%; margin: 0 1% 6px 0; vertical-align: top; }
  table, code { font-size: 10px; }
  th, td { padding: 1px 4px; }
  .text { min-width: 8em; }
  #net:not(:has(.interval + .interval)) .text { width: 28%; }
  .mark, .mark svg { width: 160px; height: auto; }
  .mark text { font-size: 13px; }
  table:has(.interval + .interval) .interval { min-width: 5.5em; white-space: normal; }
}
]]></style>
  </xsl:template>

  <xsl:template name="script">
    <script><![CDATA[
function addButton(bar, text, action) {
  const button = bar.appendChild(document.createElement("button"));
  button.textContent = text;
  button.addEventListener("click", () => action(button));
}

function save(svg) {
  const link = document.createElement("a");
  const text = new XMLSerializer().serializeToString(svg);
  link.href = URL.createObjectURL(new Blob([text], {type: "image/svg+xml"}));
  link.download = svg.querySelector("title").textContent.replace(/[^\p{L}\p{N}_]+/gu, "-") + ".svg";
  link.click();
}

document.querySelectorAll("#map input").forEach((choice, chosen) => {
  choice.addEventListener("change", () => {
    document.querySelectorAll("#map figure").forEach((figure, number) => figure.hidden = number !== chosen);
  });
});

for (const figure of document.querySelectorAll("figure")) {
  const svg = figure.querySelector("svg");
  const bar = figure.appendChild(document.createElement("footer"));
  if (svg.width.baseVal.value > 1.1 * figure.parentElement.clientWidth) {
    addButton(bar, "Full size", button => {
      button.textContent = figure.classList.toggle("enlarged") ? "Fit to page" : "Full size";
    });
  }
  addButton(bar, "Save SVG", () => save(svg));
}
]]></script>
  </xsl:template>
</xsl:stylesheet>
