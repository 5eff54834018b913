import { boardName, byId, element, onChange, setText, sideName } from "./dom.js";
import { fitGrid } from "./layout.js";
import { complains, roleOf, showKey } from "./roles.js";

const grid = byId("boards");
const padding = 10;
const narrow = matchMedia("(max-width: 850px)");

// Cards outlive each update, so that a click and the keyboard's focus stay with their board.
let cards = [];
let boards = [];
let chosen = null;
let columns = 1;

export const chosenBoard = () => boards[chosen] ?? null;

export const cardOf = index => cards[index];

export function choose(index) {
  const former = cards[chosen];
  chosen = index;
  dispatchEvent(new Event("choice"));
  (index === null ? former : byId("chosen"))?.focus();
  cards[index]?.scrollIntoView({ block: "nearest" });
}

function newCard(index) {
  const card = element("button", "board");
  card.tabIndex = -1;
  card.append(...["name", "rank", "doing", "state", "led", "note"].map(part => element("span", part)));
  card.querySelector(".state").append(element("b", "integer"), element("span", "decoded"));
  card.onclick = () => choose(index === chosen ? null : index);
  card.onfocus = () => cards.forEach(other => other.tabIndex = other === card ? 0 : -1);
  return card;
}

const arrange = onChange(sides => {
  const focused = document.activeElement;
  cards = sides.map((_, index) => cards[index] ?? newCard(index));
  const names = [...new Set(sides)].sort((a, b) => a - b);
  grid.replaceChildren(...names.flatMap(side => [
    ...names.length > 1 ? [element("div", "side", sideName(side))] : [],
    ...cards.filter((_, index) => sides[index] === side),
  ]));
  if (cards.includes(focused)) {
    focused.focus({ preventScroll: true });
  } else if (cards.length > 0 && cards.every(card => card.tabIndex < 0)) {
    cards[0].tabIndex = 0;
  }
});

const resize = onChange(([groups, width, height]) => {
  const fit = fitGrid(groups, width - padding, height - padding);
  columns = fit.columns;
  grid.className = fit.density;
  grid.style.setProperty("--columns", columns);
  ["width", "height", "gap", "heading", "letter"].forEach(size => grid.style.setProperty(`--${size}`, `${Math.floor(fit[size] * 10) / 10}px`));
});

function fill(card, board, isChosen) {
  const [name, rank, doing, state, led, note] = card.children;
  const role = roleOf(board);
  card.className = `board ${board.role}`;
  setText(name, grid.className === "full" ? boardName(board.name) : board.name);

  // A leader that is still dealing uses its rank as a counter, and that is no rank to show.
  const hasRank = board.role === "ranked" || (board.role === "leader" && !board.isDealing);
  setText(rank, hasRank ? board.rank : role.sign);
  setText(doing, role.word);
  setText(state.firstChild, board.value ?? "");
  setText(state.lastChild, board.value !== null ? `: ${board.state.replaceAll(",", " ")}` : board.role === "off" ? "" : board.note ?? "");
  led.hidden = board.isLit === null;
  led.classList.toggle("lit", board.isLit === true);
  led.style.setProperty("--light", board.light);
  note.hidden = !complains(board);
  setText(note, note.hidden ? "" : "!");
  card.title = [boardName(board.name), board.note].filter(Boolean).join(": ");
  card.setAttribute("aria-pressed", isChosen);
  card.setAttribute("aria-label", [boardName(board.name), role.word, hasRank && `rank ${board.rank}`, complains(board) && board.note].filter(Boolean).join(", "));
}

export function showBoards(latest) {
  // An onlooker's list shifts as boards come and go, so the choice follows the name.
  const name = chosenBoard()?.name;
  boards = latest;
  if (chosen !== null && boards[chosen]?.name !== name) {
    const index = boards.findIndex(board => board.name === name);
    chosen = index < 0 ? null : index;
  }

  const sides = boards.map(board => board.side ?? 0);
  const stage = byId("stage");
  arrange(sides);
  resize([[...new Set(sides)].map(side => sides.filter(other => other === side).length), stage.clientWidth, narrow.matches ? Math.max(460, 1.2 * stage.clientWidth) : stage.offsetHeight]);
  showKey(boards, ["full", "medium"].includes(grid.className));
  boards.forEach((board, index) => fill(cards[index], board, index === chosen));
}

grid.onkeydown = event => {
  const inOrder = [...grid.querySelectorAll(".board")];
  const at = inOrder.indexOf(event.target);
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, ArrowUp: at - columns, ArrowDown: at + columns, Home: 0, End: inOrder.length - 1 }[event.key];
  if (to !== undefined && !event.altKey && !event.metaKey) {
    event.preventDefault();
    inOrder[Math.max(0, Math.min(to, inOrder.length - 1))].focus();
  }
};
