// Steps between slides in the browser. The slide's number is kept in the address, after #.
(() => {
  const slides = () => [...document.querySelectorAll(".lecture-slide")];
  const within = (index) => Math.max(0, Math.min(slides().length - 1, index));
  const current = () => within((parseInt(location.hash.slice(1)) || 1) - 1);
  const step = (by) => location.replace(`#${within(current() + by) + 1}`);

  // Shrink the sliders and readouts of a crowded explorer until they fit.
  function fit(slide) {
    const explorer = slide.querySelector(".ph-explorer");
    // A widget gets its class after it arrives. Until then it is out of place, and takes more room.
    if (!explorer || explorer.querySelector(":scope > :not([class*=ph-])")) return;
    let size = Number(slide.style.getPropertyValue("--fit")) || 1;
    while (explorer.scrollHeight > explorer.clientHeight + 1 && size > 0.55) {
      size -= 0.03;
      slide.style.setProperty("--fit", size);
    }
  }

  function show() {
    const shown = slides()[current()];
    slides().forEach((slide) => slide.classList.toggle("shown", slide === shown));
    document.querySelector(".lecture-slide:not(.shown) [data-does=Pause]")?.click();
    if (!shown) return;
    fit(shown);
    shown.setAttribute("role", "main");
  }

  function refit() {
    slides().forEach((slide) => slide.style.removeProperty("--fit"));
    show();
  }

  const CONTROLS = ".shown :is([type=range], [type=radio]:checked, select)";

  function pickControl(by) {
    const controls = [...document.querySelectorAll(CONTROLS)];
    const index = controls.indexOf(document.activeElement);
    controls.at(index < 0 ? Math.min(by, 0) : (index + by) % controls.length)?.focus();
  }

  // Browsers differ on what these keys do to a menu.
  function turnMenu(menu, by) {
    menu.selectedIndex = Math.max(0, Math.min(menu.length - 1, menu.selectedIndex + by));
    menu.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function sideways(by, target) {
    if (target.matches(".shown select")) return () => turnMenu(target, by);
    return target.matches(CONTROLS) ? null : () => step(by);
  }

  const press = (part) => () => document.querySelector(`.shown ${part}`)?.click();

  function fullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else document.documentElement.requestFullscreen();
  }

  // Many a picture gives its question's answer away.
  const blank = () => document.body.classList.toggle("lecture-blank");

  // A presenter's remote sends PageDown and PageUp, so they step even from a slider.
  const always = {
    PageDown: () => step(1),
    PageUp: () => step(-1),
    " ": () => step(1),
    ArrowDown: () => pickControl(1),
    ArrowUp: () => pickControl(-1),
    Escape: () => document.activeElement.blur(),
    b: blank,
    f: fullScreen,
    n: press("summary"),
    p: press(".ph-play"),
  };

  function onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || !slides().length) return;
    const by = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const action = by ? sideways(by, event.target) : always[key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  addEventListener("keydown", onKey, true);
  addEventListener("hashchange", show);
  addEventListener("resize", refit);
  // Widgets arrive after the page does, and readouts change their length.
  new MutationObserver(show).observe(document, { childList: true, subtree: true, attributeFilter: ["class"] });
})();
