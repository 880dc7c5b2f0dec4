// Names each box of a page that scrolls sideways, and by how much. Code is left to scroll.
() => [...document.querySelectorAll("article *:not(svg *, .cell_input *)")]
  .filter((box) => box.scrollWidth > box.clientWidth + 2 && box.checkVisibility())
  .filter((box) => /auto|scroll/.test(getComputedStyle(box).overflowX))
  .map((box) => `${box.scrollWidth - box.clientWidth} px, ${box.innerText.slice(0, 60)}`)
