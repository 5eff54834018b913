import { byId, element, onChange, rem, sideName } from "./dom.js";

function batchOf({ name, first, isOpen, holders }, slotWidth) {
  const batch = element("div", isOpen ? "batch open" : "batch");
  const last = first + holders.length - 1;
  batch.style.flexGrow = holders.length;
  batch.setAttribute("role", "img");
  batch.setAttribute("aria-label", batch.title = `${name}, ${first} to ${last}: ${holders.filter(count => count > 0).length} held`);

  const slots = element("div", "slots");
  slots.append(...holders.map((count, index) => element("div", `slot ${["", "held"][count] ?? "twice"}`, first + index)));

  // The longest name that fits, down to the phase's number or the leader's sign.
  const room = holders.length * slotWidth / (0.55 * rem());
  const names = last > first ? [`${name}: ${first}–${last}`, name] : [name];
  batch.append(element("span", "", names.find(text => text.length <= room) ?? name.replace("phase ", "").replace("leader", "★")), slots);
  return batch;
}

const draw = onChange(({ shelves, width }) => byId("shelves").replaceChildren(...shelves.map(({ side, batches }) => {
  const ranks = batches.reduce((sum, batch) => sum + batch.holders.length, 0);
  const slotWidth = (width / shelves.length - (batches.length / 2 + (side === null ? 0 : 5)) * rem()) / ranks;
  const shelf = element("div", slotWidth < 0.65 * rem() * `${ranks}`.length ? "shelf dense" : "shelf");
  shelf.append(...side === null ? [] : [element("b", "", sideName(side))], ...batches.map(batch => batchOf(batch, slotWidth)));
  return shelf;
})));

export const showShelves = shelves => draw({ shelves, width: byId("shelves").clientWidth });
