"use strict";

const pollMilliseconds = 200;
const byId = id => document.getElementById(id);
let run = "";
let samples = [];

// Text only ever goes in through textContent, since names and notes come from the network.
function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function showHeader(title, view) {
  byId("title").textContent = title;
  byId("status").textContent = view.isStable ? `Stable: ranks 1 to ${view.n}` : `${view.distinctRanks} of ${view.n} ranks held`;
  document.body.className = view.isStable ? "stable" : "";
  const figures = [
    ["seconds", view.seconds.toFixed(1)],
    ["encounters", view.encounters?.toLocaleString("en")],
    ["resets", view.resets],
    ["loss", view.loss === null ? undefined : `${Math.round(100 * view.loss)}%`],
  ];
  byId("figures").replaceChildren(...figures.filter(([, value]) => value !== undefined).map(([name, value]) => {
    const figure = element("div", name);
    figure.append(element("dt", "", name), element("dd", "", value));
    return figure;
  }));
  byId("notices").replaceChildren(...view.notices.map(notice => element("li", "", notice)));
}

function showBoards(boards) {
  const columns = boards.length <= 8 ? boards.length : Math.max(8, Math.ceil(2 * Math.sqrt(boards.length)));
  const grid = byId("boards");
  grid.style.setProperty("--columns", columns);
  grid.style.setProperty("--scale", Math.min(1, 10 / columns));
  grid.classList.toggle("crowded", columns > 16);
  grid.replaceChildren(...boards.map(board => {
    const card = element("div", `board ${board.doing}`);
    card.append(
      element("div", "name", /^\d+$/.test(board.name) ? `board ${board.name}` : board.name),
      element("div", "rank", board.rank > 0 ? board.rank : "–"),
      element("div", "doing", board.doing),
      element("div", "note", board.note ?? ""));
    card.title = [board.name, board.state, board.note].filter(Boolean).join("\n");
    return card;
  }));
}

function roundStep(span, mostSteps) {
  const power = 10 ** Math.floor(Math.log10(span / mostSteps));
  return [1, 2, 5, 10].map(factor => factor * power).find(step => span / step <= mostSteps);
}

function drawAxes(pen, plot, n) {
  pen.fillStyle = "#a3b1c4";
  pen.strokeStyle = "#243044";
  pen.textBaseline = "middle";
  pen.textAlign = "right";
  const rankStep = Math.max(1, roundStep(n, 8));
  for (let rank = rankStep; rank <= n; rank += rankStep) {
    pen.fillText(rank, plot.left - plot.em / 2, plot.y(rank));
    pen.stroke(new Path2D(`M${plot.left} ${plot.y(rank)}H${plot.right}`));
  }
  pen.textAlign = "center";
  const timeStep = roundStep(plot.end - plot.start, 10);
  for (let seconds = Math.ceil(plot.start / timeStep) * timeStep; seconds <= plot.end; seconds += timeStep) {
    pen.fillText(`${seconds} s`, plot.x(seconds), plot.bottom + plot.em);
  }
}

function drawRanks(pen, plot, n) {
  const lines = new Map();
  samples.forEach((sample, index) => {
    const from = plot.x(sample.seconds);
    const to = plot.x(samples[index + 1]?.seconds ?? plot.end);
    if (sample.resets > (samples[index - 1]?.resets ?? Infinity)) {
      pen.fillStyle = "#f87171";
      pen.fillRect(from - plot.em / 16, 0, plot.em / 8, plot.bottom);
    }
    for (const [name, rank] of Object.entries(sample.ranks)) {
      const line = lines.get(name) ?? lines.set(name, new Path2D()).get(name);
      const heldOneBefore = samples[index - 1]?.ranks[name] !== undefined;
      line[heldOneBefore ? "lineTo" : "moveTo"](from, plot.y(rank));
      line.lineTo(to, plot.y(rank));
    }
  });
  pen.lineWidth = Math.max(1, Math.min(plot.em / 4, plot.bottom / n / 2));
  pen.lineCap = "round";
  for (const [name, line] of lines) {
    // Steps of the golden angle keep neighbouring names apart in hue.
    const hue = [...name].reduce((sum, letter) => (sum * 10 + letter.charCodeAt(0)) % 9973, 0) * 137.5;
    pen.strokeStyle = `hsl(${hue} 70% 68%)`;
    pen.stroke(line);
  }
}

function showHistory(view) {
  const canvas = byId("history");
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext("2d");
  const em = parseFloat(getComputedStyle(canvas).fontSize) * devicePixelRatio;
  pen.font = `${em}px system-ui, sans-serif`;

  const start = samples[0]?.seconds ?? 0;
  const plot = { em, start, end: Math.max(start + 10, view.seconds), left: 2.5 * em, right: canvas.width - 2 * em, bottom: canvas.height - 2 * em };
  plot.x = seconds => plot.left + (plot.right - plot.left) * (seconds - plot.start) / (plot.end - plot.start);
  plot.y = rank => plot.bottom - (plot.bottom - em) * (rank - 0.5) / (view.n - 0.5);
  drawAxes(pen, plot, view.n);
  drawRanks(pen, { ...plot, end: view.seconds }, view.n);
}

async function fetchState() {
  try {
    const response = await fetch(`state?run=${run}&after=${samples.at(-1)?.number ?? 0}`, { signal: AbortSignal.timeout(5000) });
    return await response.json();
  } catch {
    return null;
  }
}

async function poll() {
  const state = await fetchState();
  setTimeout(poll, pollMilliseconds);
  if (state === null) {
    document.body.className = "offline";
    byId("status").textContent = "swarmrank is not answering";
    return;
  }
  samples = [...(state.run === run ? samples : []), ...state.samples].slice(-state.kept);
  run = state.run;
  if (state.view !== null) {
    showHeader(state.title, state.view);
    showBoards(state.view.boards);
    showHistory(state.view);
    onresize = () => showHistory(state.view);
  }
}

poll();
