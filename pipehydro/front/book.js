// A formula that is a little too wide for the screen shrinks to fit. A far wider one scrolls.
const SMALLEST = 0.68;

function fitMaths() {
  const boxes = "div.math, .cell_output blockquote p, .exercise-worked p, .ph-formulas p";
  for (const box of document.querySelectorAll(boxes)) {
    const formulas = [...box.querySelectorAll("mjx-container, math:not(mjx-container *)")];
    for (const formula of formulas) formula.style.zoom = "";
    if (box.scrollWidth <= box.clientWidth + 1) continue;
    for (const formula of formulas) {
      const width = Math.max(formula.getBoundingClientRect().width, formula.scrollWidth);
      const ratio = (box.clientWidth - 2) / (box.matches("div") ? box.scrollWidth : width);
      if (ratio < 1) formula.style.zoom = Math.max(ratio, SMALLEST);
    }
  }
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

addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".cell_output > img, .ph-sketch").forEach(framePicture);
});

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  fitMaths();
  addEventListener("resize", fitMaths);
  document.addEventListener("toggle", fitMaths, true);
});
