import { byId, onChange, setText } from "./dom.js";
import { order, refuse } from "./server.js";

const speeds = [0.01, 0.05, 0.2, 0.5, 1, 2, 5, 20, 100, 1000];
let controls = null;

const showSpeed = onChange(speed => {
  const choices = [...new Set([...speeds, speed])].sort((a, b) => a - b);
  byId("speed").replaceChildren(...choices.map(choice => new Option(`${choice}×`, choice, false, choice === speed)));
});

const showLoss = onChange(loss => {
  byId("loss").value = 100 * loss;
  showLossSet(+(100 * loss).toPrecision(3));
});

function showLossSet(percent) {
  setText(byId("loss-set"), `${percent}%`);
  byId("loss").setAttribute("aria-valuetext", `${percent}%`);
}

export function showControls(state) {
  controls = state.controls;
  byId("controls").hidden = controls === null;
  if (controls === null) {
    return;
  }
  setText(byId("watching"), state.whyNotDrive ?? "");
  setText(byId("pause"), controls.isPaused ? "Play" : "Pause");
  setText(byId("split"), controls.isSplit ? "Join" : "Split");

  // It stays in reach of a click and of the keyboard, to say why.
  byId("add").setAttribute("aria-disabled", controls.whyNoBoardCanBeAdded !== null);
  showSpeed(controls.speed);
  showLoss(controls.loss);
}

byId("pause").onclick = () => order(controls.isPaused ? "play" : "pause");
byId("split").onclick = () => order(controls.isSplit ? "join" : "split");
byId("add").onclick = () => controls.whyNoBoardCanBeAdded === null ? order("add") : refuse(controls.whyNoBoardCanBeAdded);
["step", "restart", "reseed"].forEach(action => byId(action).onclick = () => order(action));
byId("speed").onchange = event => order("speed", { value: +event.target.value });
byId("loss").oninput = event => showLossSet(event.target.value);

// Each arrow key is a change, and each order is a fault on the chart, so only the last of a series is sent.
let lossTimer;
byId("loss").onchange = ({ target: { value } }) => {
  clearTimeout(lossTimer);
  lossTimer = setTimeout(() => order("loss", { value: value / 100 }), 300);
};
