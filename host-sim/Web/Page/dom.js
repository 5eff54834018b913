// Text only ever goes in through textContent, since names and notes come from the network.

export const byId = id => document.getElementById(id);

export function element(tag, className = "", text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.textContent = text;
  return made;
}

// Writing the same text again would drop a selection, and make a screen reader repeat it.
export function setText(target, text) {
  if (target.textContent !== `${text}`) {
    target.textContent = text;
  }
}

// Returns a function that calls draw only when its argument differs from the last.
export function onChange(draw) {
  let last;
  return value => {
    const text = JSON.stringify(value);
    if (text !== last) {
      last = text;
      draw(value);
    }
  };
}

export const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

export const sideName = side => `Side ${String.fromCharCode(65 + side % 26)}`;

export const boardName = name => /^\d+$/.test(name) ? `board ${name}` : name;
