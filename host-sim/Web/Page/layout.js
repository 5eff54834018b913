import { rem } from "./dom.js";

// From the most that a card can show to the least. Sizes are in letters, of which the smallest legible is 12 px or 0.7 rem.
const densities = [
  { name: "full", width: 8.4, height: 7.4 },
  { name: "medium", width: 5.8, height: 6.4 },
  { name: "small", width: 3.2, height: 3.4 },
  { name: "tiny", width: 2.5, height: 2 },
];

// Of two grids with letters of one size, the better has fewer rows, and then fewer gaps.
const isBetter = (grid, other) => Math.abs(grid.letter - other.letter) > 0.01 ? grid.letter > other.letter : grid.rows < other.rows;

// Finds the grid with the most on each card that still fits. groups has the number of boards on each side.
export function fitGrid(groups, width, height) {
  const count = groups.reduce((sum, boards) => sum + boards, 0);
  const [gap, heading] = [count > 64 ? 2 : 0.4 * rem(), groups.length > 1 ? 1.5 * rem() : 0];
  const [smallest, largest] = [Math.max(12, 0.7 * rem()), 1.7 * rem()];
  const gridOf = (density, columns) => {
    const rows = groups.reduce((sum, boards) => sum + Math.ceil(boards / columns), 0);
    const cellWidth = (width + gap) / columns - gap;
    const cellHeight = (height + gap - groups.length * (heading && heading + gap)) / rows - gap;
    const letter = Math.min(cellWidth / density.width, cellHeight / density.height, largest);
    return { density: density.name, columns, rows, gap, heading, letter, width: Math.min(cellWidth, 1.5 * letter * density.width), height: Math.min(cellHeight, 1.15 * letter * density.height) };
  };

  for (const density of densities) {
    const best = Array.from({ length: count }, (_, index) => gridOf(density, index + 1)).reduce((a, b) => isBetter(b, a) ? b : a, { letter: 0 });
    if (best.letter >= smallest) {
      return best;
    }
  }

  // Nothing fits, so it scrolls.
  const tiny = densities.at(-1);
  const columns = Math.max(1, Math.floor((width + gap) / (tiny.width * smallest + gap)));
  return { density: tiny.name, columns, gap, heading, letter: smallest, width: (width + gap) / columns - gap, height: 1.2 * tiny.height * smallest };
}
