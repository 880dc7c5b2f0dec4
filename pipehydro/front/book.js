// A formula that is a little too wide for the screen shrinks to fit. A far wider one scrolls.
const SMALLEST = 0.68;

// All is measured before anything is changed, since each change lays the whole page out again.
function fitMaths(within = document) {
  const boxes = "div.math, .cell_output blockquote p, .exercise-worked p, .ph-formulas p";
  const formulas = (box) => [...box.querySelectorAll("mjx-container, math:not(mjx-container *)")];
  for (const formula of formulas(within)) formula.style.zoom = "";
  const ratios = [...within.querySelectorAll(boxes)]
    .filter((box) => box.checkVisibility?.() !== false && box.scrollWidth > box.clientWidth + 1)
    .flatMap((box) => formulas(box).map((formula) => {
      const width = Math.max(formula.getBoundingClientRect().width, formula.scrollWidth);
      const room = box.clientWidth - (formula.closest(".ph-glued") ? 8 : 2);
      return [formula, room / (box.matches("div") ? box.scrollWidth : width)];
    }));
  for (const [formula, ratio] of ratios) if (ratio < 1) formula.style.zoom = Math.max(ratio, SMALLEST);
}

// A picture shown under this share of its own width is hard to read. It gains a button that
// enlarges it, and a sketch's letters grow taller, each label keeping its own length.
const SMALL = 0.85;
const TALLEST = 1.35;

function framePicture(picture) {
  const still = Object.assign(document.createElement("div"), { className: "ph-still" });
  still.innerHTML = '<div></div><button type="button" aria-pressed="false">Enlarge</button>';
  const [frame, button] = still.children;
  picture.replaceWith(still);
  frame.append(picture);
  button.addEventListener("click", () => button.setAttribute("aria-pressed", still.classList.toggle("ph-large")));
  function fit() {
    const width = parseFloat(picture.getAttribute("width") ?? picture.style.width) || picture.naturalWidth;
    const small = still.classList.toggle("ph-small", frame.clientWidth < SMALL * width);
    still.style.setProperty("--ph-width", `${width}px`);
    still.style.setProperty("--ph-stretch", Math.min(TALLEST, (SMALL * width) / frame.clientWidth));
    if (small) for (const text of picture.querySelectorAll("text")) text.setAttribute("lengthAdjust", "spacingAndGlyphs");
  }
  new ResizeObserver(fit).observe(frame);
}

// A browser would start a new line with the comma after a formula, or with a symbol's "= 2 m".
function glue(maths) {
  const after = maths.nextSibling;
  const short = maths.textContent.length < 16;
  const [tail] = after?.data?.match(short ? /^([.,;:?!)]+|\s=\s[^ \n]+)/ : /^[.,;:?!)]+/) ?? [];
  if (!tail) return;
  const both = Object.assign(document.createElement("span"), { className: "ph-glued" });
  after.deleteData(0, tail.length);
  maths.replaceWith(both);
  both.append(maths, tail);
}

addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll("article :is(span.math, math[display=inline]):not(mjx-container *)").forEach(glue);
  document.querySelectorAll(".cell_output > img, .ph-sketch, .ph-moody img").forEach(framePicture);
});

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  fitMaths();
  // A phone's window changes its height as it is scrolled, which alters nothing here.
  let width = innerWidth;
  addEventListener("resize", () => width !== (width = innerWidth) && fitMaths());
  document.addEventListener("toggle", ({ target }) => target.open && fitMaths(target), true);
});
