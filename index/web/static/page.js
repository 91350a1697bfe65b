// Shortcuts only: every page works without this file.
"use strict";

const marks = [...document.querySelectorAll(".passage mark")];
const previous = document.getElementById("previous-hit");
const next = document.getElementById("next-hit");
let current = -1;

function setLink(link, address) {
  if (address) link.setAttribute("href", address);
  else link.removeAttribute("href");
}

function show(index, scroll = true) {
  marks[current]?.classList.remove("current");
  current = index;
  const mark = marks[index];
  const passage = mark.closest(".passage");
  mark.classList.add("current");
  if (scroll) mark.scrollIntoView({ block: "center" });
  if (passage.dataset.hit) document.getElementById("position").textContent = passage.dataset.hit;
  setLink(previous, index > 0 ? "#" + passage.id : previous.dataset.beyond);
  setLink(next, index < marks.length - 1 ? "#" + passage.id : next.dataset.beyond);
}

if (next && marks.length) {
  // Step from word to word on this page; past its ends the links lead to the next page with a hit.
  for (const [link, step] of [[previous, -1], [next, 1]]) {
    link.addEventListener("click", (event) => {
      if (current >= 0 && marks[current + step]) {
        event.preventDefault();
        show(current + step);
      }
    });
  }
  const start = document.getElementById(location.hash.slice(1));
  const first = start ? marks.indexOf(start.querySelector("mark")) : 0;
  // The browser scrolls to the passage when the page has loaded; only then is the word centred.
  if (first >= 0) addEventListener("load", () => show(first, Boolean(start)));
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input, select")) return;
  const box = document.querySelector("input[type=search]");
  if (event.key === "/" && box) {
    event.preventDefault();
    box.focus();
    box.select();
  } else if (event.key === "n") {
    next?.click();
  } else if (event.key === "p") {
    previous?.click();
  }
});

for (const select of document.querySelectorAll("select[data-submit]")) {
  select.addEventListener("change", () => select.form.submit());
}
for (const button of document.querySelectorAll("button[data-without-script]")) button.hidden = true;
