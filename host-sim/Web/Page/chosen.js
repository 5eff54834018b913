import { choose, chosenBoard } from "./boards.js";
import { boardName, byId, setText } from "./dom.js";
import { roleOf } from "./roles.js";
import { order } from "./server.js";

const isOff = () => chosenBoard().role === "off";
const strike = action => order(action, { board: +chosenBoard().name });

export function showChosen(board) {
  byId("chosen").hidden = board === null;
  byId("hint").hidden = board !== null;
  setText(byId("hint"), document.body.classList.contains("watching") ? "Choose a board to read its state." : "Choose a board to corrupt, reboot or unplug it.");
  if (board === null) {
    return;
  }
  setText(byId("chosen-name"), `${boardName(board.name).replace(/^board/, "Board")}: ${roleOf(board).word}`);
  setText(byId("chosen-state"), board.value === null ? "" : `Integer ${board.value}${board.states === null ? "" : `, one of ${board.states}`}: ${board.state.replaceAll(",", " ")}`);
  setText(byId("chosen-meaning"), board.meaning ?? "");
  setText(byId("chosen-note"), isOff() ? "" : board.note ?? "");
  setText(byId("power"), isOff() ? "Plug in" : "Unplug");
  ["corrupt", "reboot"].forEach(action => byId(action).setAttribute("aria-disabled", isOff()));
}

["corrupt", "reboot"].forEach(action => byId(action).onclick = () => strike(action));
byId("power").onclick = () => strike(isOff() ? "plug" : "unplug");
byId("close").onclick = () => choose(null);
addEventListener("keydown", event => event.key === "Escape" && chosenBoard() !== null && choose(null));
