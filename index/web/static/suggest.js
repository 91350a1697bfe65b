// Suggestions under the search box, as the reader types.
"use strict";

for (const box of document.querySelectorAll("input[data-suggest]")) {
  const list = Object.assign(document.createElement("ul"), { id: "suggested", hidden: true });
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", box.dataset.label);
  box.form.append(list);
  box.setAttribute("aria-autocomplete", "list");
  box.setAttribute("aria-controls", list.id);
  let typed = box.value;
  let chosen = -1;
  let timer;
  // Counts the changes to the box, so that an answer that comes late is dropped.
  let edits = 0;

  function offer(suggestions) {
    list.replaceChildren(...suggestions.map((text, number) => {
      const option = Object.assign(document.createElement("li"), { id: "suggested-" + number, textContent: text });
      option.setAttribute("role", "option");
      return option;
    }));
    list.hidden = !suggestions.length;
    chosen = -1;
    box.removeAttribute("aria-activedescendant");
  }

  function close() {
    edits++;
    clearTimeout(timer);
    offer([]);
  }

  function choose(number) {
    list.children[chosen]?.removeAttribute("aria-selected");
    chosen = number;
    const option = list.children[chosen];
    option?.setAttribute("aria-selected", "true");
    box.setAttribute("aria-activedescendant", option?.id ?? "");
    box.value = option?.textContent ?? typed;
  }

  async function ask() {
    const asked = edits;
    const answer = await fetch(box.dataset.suggest + "?" + new URLSearchParams({ q: typed })).catch(() => null);
    const suggestions = answer?.ok ? (await answer.json()).suggestions : [];
    if (asked === edits) offer(suggestions);
  }

  box.addEventListener("input", () => {
    typed = box.value;
    edits++;
    clearTimeout(timer);
    timer = setTimeout(ask, 150);
  });
  box.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (list.hidden || !(step || event.key === "Escape")) return;
    event.preventDefault();
    // The box itself is a stop between the last suggestion and the first.
    const stops = list.children.length + 1;
    choose(step ? ((chosen + 1 + step + stops) % stops) - 1 : -1);
    if (!step) close();
  });
  box.addEventListener("blur", close);
  // The box keeps the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => {
    if (event.target === list) return;
    box.value = event.target.textContent;
    box.form.submit();
  });
}
