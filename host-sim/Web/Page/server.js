import { byId } from "./dom.js";

let wake = () => {};
let refusalTimer;
let lastOrder = Promise.resolve();

async function fetchState(run, after) {
  try {
    const response = await fetch(`state?run=${run}&after=${after}`, { signal: AbortSignal.timeout(5000) });
    return await response.json();
  } catch {
    return null;
  }
}

// Calls show with each state, or with null while there is no answer. A hidden tab is no audience, so it does not ask.
export async function follow(show) {
  let [run, after] = ["", 0];
  document.addEventListener("visibilitychange", () => wake());
  for (;;) {
    let pause = 500;
    if (!document.hidden) {
      const state = await fetchState(run, after);
      if (state !== null) {
        [run, after] = [state.run, state.samples.at(-1)?.number ?? (state.run === run ? after : 0)];
        pause = state.view?.boards.length > 64 ? 200 : 70;
      }
      show(state);
    }
    await new Promise(resolve => setTimeout(wake = resolve, pause));
  }
}

export function refuse(reason) {
  byId("refusal").textContent = reason;
  clearTimeout(refusalTimer);
  refusalTimer = setTimeout(() => byId("refusal").replaceChildren(), 6000);
}

async function send(body) {
  try {
    const response = await fetch("control", { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
    refuse(await response.text());
  } catch {
    refuse("swarmrank is not answering.");
  }
  wake();
}

// Orders go one at a time, so that they arrive as they were given.
export function order(action, details = {}) {
  return lastOrder = lastOrder.then(() => send({ action, ...details }));
}
