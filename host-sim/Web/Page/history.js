import { byId, rem, shape } from "./dom.js";

const labelRows = 2;

// A board's line is a list of { rank, from, to }, of which the last has no end while it holds. Rank 0 is none.
let past = { run: "" };

export function addSamples({ run, samples, view }) {
  if (run !== past.run) {
    past = { run, lines: new Map(), resets: [], resetCount: null, start: samples[0]?.seconds ?? 0, highest: 1 };
  }
  for (const { seconds, ranks, resets } of samples) {
    for (const name of new Set([...past.lines.keys(), ...Object.keys(ranks)])) {
      const line = past.lines.get(name) ?? past.lines.set(name, [{ rank: 0 }]).get(name);
      const rank = Object.hasOwn(ranks, name) ? ranks[name] : 0;
      if (rank !== line.at(-1).rank) {
        line.at(-1).to = seconds;
        line.push({ rank, from: seconds });
      }
    }
    if (resets > (past.resetCount ?? resets)) {
      past.resets.push(seconds);
    }
    past.resetCount = resets;
  }

  // Room for about two rankings and the faults between them.
  past.start = Math.max(past.start, view.seconds - Math.max(120, 8 * view.n, view.n ** 2 / 4));
  past.resets = past.resets.filter(seconds => seconds >= past.start);
  past.lines.forEach((line, name) => past.lines.set(name, line.filter(({ to }) => !(to < past.start))));
  past.highest = [...past.lines.values()].reduce((most, line) => line.reduce((highest, { rank }) => Math.max(highest, rank), most), Math.max(1, view.n));
}

function roundStep(span, mostSteps) {
  const power = 10 ** Math.floor(Math.log10(span / mostSteps));
  return [1, 2, 5, 10].map(factor => factor * power).find(step => span / step <= mostSteps);
}

function* axes(plot) {
  const rankStep = Math.max(1, roundStep(past.highest, Math.max(2, (plot.bottom - plot.top) / (1.1 * plot.em))));
  for (let rank = rankStep; rank <= past.highest; rank += rankStep) {
    yield shape("text", { x: plot.left - plot.em / 2, y: plot.y(rank), "text-anchor": "end" }, rank);
    yield shape("line", { class: "grid", x1: plot.left, x2: plot.right, y1: plot.y(rank), y2: plot.y(rank) });
  }
  const timeStep = roundStep(plot.end - past.start, Math.max(2, (plot.right - plot.left) / (5 * plot.em)));
  for (let step = Math.ceil(past.start / timeStep); step * timeStep <= plot.end; step++) {
    yield shape("text", { x: plot.x(step * timeStep), y: plot.bottom + 1.3 * plot.em, "text-anchor": "middle" }, `${+(step * timeStep).toFixed(1)} s`);
  }
}

function pathOf(line, plot, now) {
  return line.map(({ rank, from, to }, index) => rank === 0 ? ""
    : `${line[index - 1]?.rank > 0 ? "L" : "M"}${plot.x(from).toFixed(1)} ${plot.y(rank).toFixed(1)}H${plot.x(to ?? now).toFixed(1)}`).join("");
}

// The latest come first, so they get the room for a label. All have theirs as a tooltip.
function* faultMarks(faults, plot) {
  const freeUpTo = Array(labelRows).fill(Infinity);
  for (const { atSeconds, description, recoverySeconds } of faults.filter(fault => fault.atSeconds >= past.start).reverse()) {
    const x = plot.x(atSeconds);
    const label = description.length > 22 ? `${description.slice(0, 21)}…` : description;
    const width = 0.53 * plot.em * label.length;
    const left = Math.max(0, Math.min(x - width / 2, plot.width - width));
    const row = freeUpTo.findIndex(limit => left + width <= limit);
    const y = plot.top - (0.7 + 1.1 * Math.max(0, row)) * plot.em;
    const mark = shape("g", { class: "fault" });
    mark.append(
      shape("title", {}, `${atSeconds.toFixed(1)} s: ${description}${recoverySeconds > 0 ? `, stable again ${recoverySeconds.toFixed(1)} s later` : ""}`),
      shape("line", { x1: x, x2: x, y1: y + plot.em / 2, y2: plot.bottom }));
    if (row >= 0) {
      mark.append(shape("text", { x: left, y }, label));
      freeUpTo[row] = left - plot.em / 2;
    }
    yield mark;
  }
}

export function showHistory({ view, faults }, chosenName) {
  const chart = byId("history");
  const [em, { width, height }] = [rem(), chart.getBoundingClientRect()];
  const plot = { em, width, end: Math.max(past.start + 10, view.seconds), left: 2.5 * em, right: width - 1.6 * em, top: (0.3 + 1.1 * labelRows) * em, bottom: height - 2 * em };
  plot.x = seconds => plot.left + (plot.right - plot.left) * Math.max(0, seconds - past.start) / (plot.end - past.start);
  plot.y = rank => plot.bottom - (plot.bottom - plot.top) * (rank - 0.5) / past.highest;

  const thickness = Math.max(0.5, Math.min(em / 4, (plot.bottom - plot.top) / past.highest / 2));
  chart.setAttribute("aria-label", ["Ranks over time", ...faults.slice(-5).map(fault => `${fault.description} at ${fault.atSeconds.toFixed(0)} seconds`)].join("; "));
  chart.replaceChildren(
    ...axes(plot),
    shape("path", { class: "ranks", "stroke-width": thickness, d: [...past.lines.values()].map(line => pathOf(line, plot, view.seconds)).join("") }),
    shape("path", { class: "ranks chosen", d: pathOf(past.lines.get(chosenName) ?? [], plot, view.seconds) }),
    shape("path", { class: "reset", d: past.resets.map(seconds => `M${plot.x(seconds)} ${plot.bottom}l${em / 3} ${0.6 * em}h${-2 * em / 3}z`).join("") }),
    ...[...faultMarks(faults, plot)].reverse());
}
