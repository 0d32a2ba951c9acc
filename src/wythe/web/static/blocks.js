// Drawing the blocks of a report. Only drawings are markup, and the server has escaped any text in them.

import {element, option} from "./dom.js";

const PLOT_CONFIG = {displaylogo: false, modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]]};
const drawn = new WeakMap();
const resized = new ResizeObserver(entries => {
  for (const {target} of entries) {
    if (target.layout && target.clientWidth && target.clientWidth !== target.layout.width) Plotly.relayout(target, {width: target.clientWidth});
  }
});

function table(node, {title, headers, rows, right}) {
  const cell = tag => (text, n) => element(tag, {class: right[n] ? "right" : text === "FAIL" && "fail", scope: tag === "th" && "col"}, text);
  const body = element("tbody", {}, rows.map(row => element("tr", {}, row.map(cell("td")))));
  const head = element("thead", {}, element("tr", {}, headers.map(cell("th"))));
  node.replaceChildren(element("table", {}, element("caption", {}, title), head, body));
}

function plot(node, {title, figure}) {
  if (!node.firstChild) {
    node.append(element("figcaption"), element("div", {class: "plot", role: "img"}));
    resized.observe(node.lastChild);
  }
  const [caption, place] = node.children, {layout} = figure;
  caption.textContent = title;
  place.setAttribute("aria-label", title);
  const legend = {...layout.legend, orientation: "h", x: 0, y: 1.02, yanchor: "bottom"};
  // Room is added for the legend: Plotly would take it from the curves, and draw twice to do so.
  const width = place.clientWidth || 400, room = width - layout.margin.l - layout.margin.r;
  const entries = figure.data.filter(trace => trace.showlegend).map(({name}) => 45 + 6.2 * name.length);
  const columns = entries.reduce((sum, each) => sum + each, 0) < room ? Infinity : Math.floor(room / Math.max(...entries)) || 1;
  const margin = {...layout.margin, t: 18 + 19 * Math.max(Math.ceil(entries.length / columns), 1)};
  const size = {width, height: margin.t + (layout.yaxis.tickvals ? layout.height - 24 : 280)};
  Plotly.react(place, figure.data, {...layout, ...size, legend, margin}, PLOT_CONFIG);
}

function drawing(node, {title, svg}) {
  const picture = element("div", {class: "picture"});
  picture.innerHTML = svg;
  node.classList.toggle("legend", !title);
  node.replaceChildren(element("figcaption", {}, title), picture);
  // A drawing for a page of the report has blank sides, which would leave it small here.
  const image = picture.firstElementChild, box = image.hasAttribute("width") && image.getBBox();
  if (box?.width) image.setAttribute("viewBox", `${box.x - 8} ${box.y - 8} ${box.width + 16} ${box.height + 16}`);
}

function chooser(node, {title, options}) {
  discard(node);
  const inner = element("div", {class: "blocks"}), show = () => showBlocks(inner, options[select.selectedIndex].blocks);
  const select = element("select", {onchange: show}, options.map(({name}) => option(name, name)));
  node.replaceChildren(element("label", {}, `${title} `, select), inner);
  show();
}

function notes(node, {title, items, warning}) {
  node.classList.toggle("warning", warning);
  node.replaceChildren(element("h3", {}, title), element("ul", {}, items.map(item => element("li", {}, item))));
}

const text = (node, block) => node.textContent = block.text;
const KINDS = {
  heading: ["h2", "", text],
  paragraph: ["p", "", text],
  notes: ["div", "card notes", notes],
  table: ["div", "card table", table],
  plot: ["figure", "card", plot],
  drawing: ["figure", "card", drawing],
  chooser: ["div", "chooser", chooser],
  gallery: ["div", "blocks gallery", (node, block) => showBlocks(node, block.blocks)],
};

function discard(node) {
  for (const place of node.querySelectorAll(".plot")) {
    resized.unobserve(place);
    Plotly.purge(place);
  }
}

// Elements are used again, and only those whose block changed are drawn.
export function showBlocks(root, blocks) {
  const spare = [...root.children];
  const nodes = blocks.map(({kind}) => {
    const at = spare.findIndex(node => node.dataset.kind === kind);
    return at < 0 ? element(KINDS[kind][0], {class: KINDS[kind][1], "data-kind": kind}) : spare.splice(at, 1)[0];
  });
  for (const node of spare) {
    discard(node);
    node.remove();
  }
  nodes.forEach((node, n) => root.children[n] === node || root.insertBefore(node, root.children[n] ?? null));
  nodes.forEach((node, n) => {
    const content = JSON.stringify(blocks[n]);
    if (drawn.get(node) !== content) KINDS[blocks[n].kind][2](node, blocks[n]);
    drawn.set(node, content);
  });
}

export function showScreen(root, {headlines = [], blocks = []} = {}) {
  if (!root.firstChild) root.append(element("div", {class: "headlines"}), element("div", {class: "blocks"}));
  root.firstChild.replaceChildren(...headlines.map(({label, value, note, outcome}) =>
    element("div", {class: `headline ${outcome}`}, element("span", {}, label), element("b", {}, value), element("span", {}, note))));
  showBlocks(root.lastChild, blocks);
}
