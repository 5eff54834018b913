import { byId, element, onChange } from "./dom.js";

// The sign stands on a card that has no rank to show.
const roles = {
  counting: { sign: "#", word: "counting", meaning: "counts the boards" },
  resetting: { sign: "↻", word: "resetting" },
  electing: { sign: "?", word: "electing" },
  ranking: { sign: "…", word: "waiting", meaning: "waits for a rank" },
  ranked: { sign: "7", word: "ranked", meaning: "its rank" },
  leader: { sign: "★", word: "leader" },
  off: { sign: "×", word: "unplugged" },
  missing: { sign: "×", word: "missing" },
  awaited: { sign: "–", word: "awaited" },
  extra: { sign: "+", word: "extra" },
  different: { sign: "≠", word: "different" },
};

const alwaysInTheKey = ["resetting", "electing", "ranking", "ranked", "leader"];

export const roleOf = board => roles[board.role] ?? { sign: "–", word: board.role };

const drawKey = onChange(entries => byId("key").replaceChildren(...entries.map(([className, sign, meaning]) => {
  const entry = element("li", className);
  entry.append(element("b", "", sign), meaning);
  return entry;
})));

export function showKey(boards, showsIntegers) {
  const present = new Set([...alwaysInTheKey, ...boards.map(board => board.role)]);
  drawKey([
    ...Object.entries(roles).filter(([name]) => present.has(name)).map(([name, role]) => [name, role.sign, role.meaning ?? role.word]),
    ...showsIntegers ? [["", "42", "its integer"]] : [],
    ...boards.some(board => board.isLit !== null) ? [["", "●", "its LED"], ["", "╱", "an encounter"]] : [],
    ...boards.some(complains) ? [["", "!", "it complains"]] : [],
  ]);
}

export const complains = board => board.note !== null && board.value !== null;
