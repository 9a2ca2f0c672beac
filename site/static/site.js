// Suggestions while typing, and copy buttons. Every page works without them.
"use strict";

const PAUSE_MS = 80;

function announce(text) {
  document.getElementById("announcer").textContent = text;
}

// Text goes in only as text, never as markup.
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// A combobox as the ARIA Authoring Practices describe it: the focus stays in the field.
function suggestFor(input, number) {
  const list = element("ul", { id: `suggestions-${number}`, class: "suggestions", role: "listbox", "aria-label": "Suggestions" });
  let hits = [];
  let chosen = -1;
  let timer;
  let asked = 0; // counts requests, so that an answer that comes late is dropped

  function show(found) {
    hits = found;
    list.replaceChildren(...hits.map(option));
    list.hidden = !hits.length;
    input.setAttribute("aria-expanded", hits.length > 0);
    choose(-1);
  }

  function option(hit, index) {
    const name = element("span", {}, hit.label);
    if (hit.matched !== hit.label) name.append(element("i", { dir: "auto" }, hit.matched));
    const facet = element("span", { class: "tag" }, hit.facet);
    const item = element("li", { id: `${list.id}-${index}`, role: "option" }, name, facet);
    item.addEventListener("click", () => location.assign(hit.page));
    return item;
  }

  function choose(index) {
    chosen = index;
    [...list.children].forEach((item, place) => item.setAttribute("aria-selected", place === index));
    if (index < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[index].id);
  }

  function close() {
    clearTimeout(timer);
    asked += 1;
    show([]);
  }

  async function ask() {
    if (!input.value.trim()) return close();
    const own = ++asked;
    const found = await fetch(`${input.dataset.suggest}?${new URLSearchParams(new FormData(input.form))}`)
      .then((response) => (response.ok ? response.json() : { hits: [] }))
      .catch(() => ({ hits: [] })); // the form itself still works, and says what is wrong
    if (own !== asked) return;
    show(found.hits);
    announce(`Suggestions: ${hits.length}`);
  }

  input.addEventListener("input", () => {
    choose(-1);
    clearTimeout(timer);
    timer = setTimeout(ask, PAUSE_MS);
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step && !hits.length) ask();
    else if (step) choose(((chosen + 1 + step + hits.length + 1) % (hits.length + 1)) - 1);
    else if (event.key === "Enter" && chosen >= 0) location.assign(hits[chosen].page);
    else if (event.key === "Escape" && hits.length) close();
    else return;
    event.preventDefault();
  });
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault()); // or the field would blur first

  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  input.after(list);
  show([]);
}

async function copy(source) {
  try {
    await navigator.clipboard.writeText(source.textContent);
    return true;
  } catch {
    // Over plain HTTP there is no clipboard API. If this fails too, the text is at least selected.
    getSelection().selectAllChildren(source);
    return document.execCommand("copy");
  }
}

function offerCopying(button) {
  const caption = button.firstChild;
  const resting = caption.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    const copied = await copy(document.getElementById(button.dataset.copy));
    caption.textContent = copied ? "Copied" : "Selected";
    announce(button.textContent);
    setTimeout(() => (caption.textContent = resting), 1500);
  });
}

function submitOnControlEnter(textarea) {
  textarea.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) textarea.form.requestSubmit();
  });
}

document.querySelectorAll("[data-suggest]").forEach(suggestFor);
document.querySelectorAll("[data-copy]").forEach(offerCopying);
document.querySelectorAll("textarea").forEach(submitOnControlEnter);
