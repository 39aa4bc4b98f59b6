"use strict";
// Filters and pages. Without this script the page shows everything.

function filterable(section) {
  const form = section.querySelector("form");
  if (!form) return null;
  const items = [...section.querySelector(".items").children];
  const more = section.querySelector(".more");
  const page = Number(section.dataset.page);
  let limit = page;
  let texts;
  let matching = items;

  function update() {
    const chosen = [...form.querySelectorAll("select")].filter((select) => select.value);
    const words = form.elements.search.value.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length) texts ??= items.map((item) => (item.dataset.words ?? item.textContent).toLowerCase());
    matching = [];
    items.forEach((item, index) => {
      const matches =
        chosen.every((select) => item.dataset[select.name] === select.value) &&
        words.every((word) => texts[index].includes(word));
      if (matches) matching.push(item);
      item.hidden = !matches;
      // A later page is only off the screen: print has all that match.
      item.classList.toggle("later", matching.length > limit);
    });
    more.hidden = matching.length <= limit;
    const [some, all] = [matching.length, items.length].map((count) => count.toLocaleString("en"));
    section.querySelector(".status").textContent = chosen.length || words.length ? `${some} of ${all} match.` : `${all} in all.`;
  }

  function restart() {
    limit = page;
    update();
  }

  function choose(filters) {
    form.elements.search.value = "";
    for (const select of form.querySelectorAll("select")) select.value = filters[select.name] ?? "";
    restart();
  }

  form.addEventListener("input", restart);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", () => choose({}));
  more.addEventListener("click", () => {
    const next = matching[limit];
    limit *= 2;
    update();
    next.tabIndex = -1;
    next.focus({ preventScroll: true });
  });
  form.hidden = false;
  update();
  return choose;
}

// An editor's tab cancels downloads, and can open a place. Its extension does both when asked.
function connect(editor) {
  for (const place of document.querySelectorAll("[data-path]")) {
    place.setAttribute("role", "link");
    place.tabIndex = 0;
  }
  function follow(event) {
    const target = event.target.closest("[data-path], [download]");
    if (!target) return;
    event.preventDefault();
    event.stopPropagation();
    const { path, line, sentence, span } = target.dataset;
    if (target.download) editor.postMessage({ kind: "save", name: target.download, base64: target.href.split(",")[1] });
    else editor.postMessage({ kind: "open", path, line: Number(line), sentence, words: span?.split(",").map(Number) });
  }
  document.addEventListener("click", follow, true);
  document.addEventListener("keydown", (event) => event.key === "Enter" && follow(event), true);
}

const editor = globalThis.acquireVsCodeApi?.();
document.documentElement.classList.toggle("in-editor", Boolean(editor));
editor?.setState({}); // Only a tab with a state comes back after a reload.

// Laying out thousands of findings, only to hide them, would take most of the time to open the page.
document.documentElement.classList.add("loading");

document.addEventListener("DOMContentLoaded", () => {
  document.documentElement.classList.remove("loading");
  const chooseFindings = filterable(document.getElementById("findings"));
  filterable(document.getElementById("terms"));
  if (editor) connect(editor);

  for (const button of document.querySelectorAll("#overview button")) {
    button.addEventListener("click", () => {
      chooseFindings(button.dataset);
      document.getElementById("findings").scrollIntoView();
      document.getElementById("findings-title").focus({ preventScroll: true });
    });
  }
});
