// What the other scripts share.

// el makes an element. Strings among the children become text nodes, so a user's text is never read as HTML.
function el(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = Object.assign(document.createElement(name), properties);
  element.classList.add(...classes.map((c) => "ew-" + c));
  fill(element, ...children);
  return element;
}

function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => child instanceof Node || typeof child == "string"));
}

const button = (text, title, onclick) => el("button", { type: "button", title, onclick }, text);
const swatch = (color) => el("span.swatch", { style: `background:${color}` });
const clamp = (x, lo, hi) => Math.min(hi, Math.max(lo, x));
const digits = (n) => n.toLocaleString("en-US");
const counted = (n, one, many = one + "s") => `${digits(n)} ${n == 1 ? one : many}`;
const rounded = (x) => (Math.abs(x) >= 1000 ? Math.round(x) : Number(x.toPrecision(4)));

// unpack puts the buffers of a reply back in their places, as typed arrays.
function unpack(value, buffers) {
  if (value?.$array) {
    const { buffer, byteOffset, byteLength } = buffers[value.buffer];
    return new globalThis[value.$array](buffer.slice(byteOffset, byteOffset + byteLength));
  }
  if (value?.constructor != Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, unpack(field, buffers)]));
}

// coalesced returns a function that runs work, or runs it once more after the run that is under way.
function coalesced(work) {
  let running, again;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    try {
      while (again) {
        again = false;
        await work();
      }
    } finally {
      running = false;
    }
  };
}

