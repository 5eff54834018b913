import { showBoards, chosenBoard } from "./boards.js";
import { showChosen } from "./chosen.js";
import { showControls } from "./controls.js";
import { byId, element, onChange, setText } from "./dom.js";
import { showEncounters } from "./encounters.js";
import { addSamples, showHistory } from "./history.js";
import { follow } from "./server.js";
import { showShelves } from "./shelves.js";

const showNotices = onChange(notices => byId("notices").replaceChildren(...notices.map(notice => element("li", "", notice))));
let latest = null;

function showHeader({ title, view, lesson, controls }) {
  const lag = controls?.actualSpeed && `this computer manages ${controls.actualSpeed.toPrecision(2) * 1}×`;
  const script = controls?.faultsToCome > 0 && `${controls.faultsToCome} scripted ${controls.faultsToCome === 1 ? "fault" : "faults"} to come`;
  setText(byId("title"), [title, controls && `seed ${controls.seed}`, script, lag].filter(Boolean).join(" · "));
  setText(byId("status"), lesson.headline);
  setText(byId("sentence"), lesson.sentence);

  // The sentence changes too often to be read aloud, except while nothing moves.
  setText(byId("announcement"), view.isStable || controls?.isPaused ? lesson.sentence : "The swarm is not stable.");
  const figures = {
    seconds: view.seconds.toFixed(controls?.isPaused ? 3 : 1),
    encounters: view.encounters?.toLocaleString("en"),
    resets: view.resets,
    loss: view.loss === null ? "–" : `${Math.round(100 * view.loss)}%`,
  };
  for (const [name, value] of Object.entries(figures)) {
    const figure = byId("figures").querySelector(`.${name}`);
    figure.hidden = value === undefined;
    setText(figure.lastChild, value ?? "");
  }
}

function draw() {
  if (latest === null) {
    return;
  }
  const { view, lesson, controls } = latest;
  document.body.classList.toggle("stable", view.isStable);
  document.body.classList.toggle("crowded", view.boards.length > 128);
  document.body.classList.toggle("paused", controls?.isPaused === true);
  document.body.classList.toggle("watching", controls === null || latest.whyNotDrive !== null);
  showHeader(latest);

  // A run's notices are its faults, which the chart marks.
  showNotices(controls === null ? view.notices : []);
  showControls(latest);
  showBoards(view.boards.map((board, index) => ({ ...board, ...lesson.boards[index] })));
  showChosen(chosenBoard());
  showEncounters(latest);
  showShelves(lesson.shelves);
  showHistory(latest, chosenBoard()?.name);
}

addEventListener("resize", draw);
addEventListener("choice", draw);
follow(state => {
  document.body.classList.toggle("offline", state === null);
  if (state === null || state.view === null) {
    latest = null;
    document.body.classList.remove("stable");
    [byId("status"), byId("announcement")].forEach(place => setText(place, state === null ? "swarmrank is not answering" : "The boards are starting"));
    return;
  }
  addSamples(state);
  latest = state;
  draw();
});
