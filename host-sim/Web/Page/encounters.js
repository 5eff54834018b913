import { cardOf } from "./boards.js";
import { byId, element, onChange, shape } from "./dom.js";

const mostListed = 6;
const mostNewWires = 6;
const wires = byId("wires");
let drawn = { run: "", number: 0 };

const showList = onChange(({ meetings, inDetail }) => byId("meetings").replaceChildren(...meetings.map(meeting => {
  const item = element("li");
  item.append(element("time", "", `${meeting.seconds.toFixed(inDetail ? 3 : 1)} s `), meeting.text);
  item.append(...inDetail ? meeting.changes.map(change => element("small", "", change)) : []);
  return item;
})));

function wireOf(meeting, isHighlight) {
  const [from, to] = [meeting.initiator, meeting.responder].map(number => cardOf(number - 1)).map(card => ({
    x: card.offsetLeft + card.offsetWidth / 2,
    y: card.offsetTop + card.offsetHeight / 2,
  }));

  // It stops short of each card's middle, where the rank is.
  const inset = Math.min(0.4, 0.3 * cardOf(0).offsetHeight / Math.hypot(to.x - from.x, to.y - from.y));
  const [dx, dy] = [inset * (to.x - from.x), inset * (to.y - from.y)];
  const wire = shape("line", { x1: from.x + dx, y1: from.y + dy, x2: to.x - dx, y2: to.y - dy, class: isHighlight ? "highlight" : "" });
  wire.onanimationend = () => wire.remove();
  return wire;
}

export function showEncounters({ run, view, lesson: { meetings, highlights }, controls }) {
  byId("encounters").hidden = view.encounters === null;
  const isPaused = controls?.isPaused === true;

  // At full speed only those that did more than count can be read.
  showList({ meetings: (isPaused ? meetings : highlights).slice(-mostListed).reverse(), inDetail: isPaused });
  const isHighlight = meeting => highlights.some(other => other.number === meeting.number);
  const isFresh = meeting => (run !== drawn.run || meeting.number > drawn.number) && view.seconds - meeting.seconds <= Math.max(1, controls.speed);
  if (isPaused) {
    wires.replaceChildren(...meetings.slice(-1).filter(meeting => view.seconds - meeting.seconds < 0.5).map(meeting => wireOf(meeting, isHighlight(meeting))));
  } else if (getComputedStyle(wires).display !== "none") {
    const plain = meetings.filter(meeting => isFresh(meeting) && !isHighlight(meeting)).slice(-mostNewWires);
    wires.append(...plain.map(meeting => wireOf(meeting, false)), ...highlights.filter(isFresh).map(meeting => wireOf(meeting, true)));
  }
  drawn = { run, number: meetings.at(-1)?.number ?? 0 };
}
