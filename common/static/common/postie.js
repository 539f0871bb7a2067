// Behaviour that any page can ask for with a data- attribute.
"use strict";

(() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const on = (type, selector, handle) =>
    document.addEventListener(type, (event) => {
      const element = event.target.closest?.(selector);
      if (element) handle(element, event);
    });

  let fading;
  function toast(text, level = "error") {
    const box = document.getElementById("toast");
    box.className = `notice ${level}`;
    box.hidden = false;
    box.textContent = text;
    clearTimeout(fading);
    fading = setTimeout(() => (box.hidden = true), level === "error" ? 10000 : 3000);
  }

  document.addEventListener("htmx:sendError", () => toast("The server cannot be reached."));
  document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
    const explained = xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
    toast(explained ? xhr.responseText : "That did not work. Reload the page and try again.");
  });

  on("submit", "form", (form, event) => {
    const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
    if (question && !confirm(question)) event.preventDefault();
  });

  on("change", "[data-submit]", (field) => field.form.requestSubmit());

  on("click", "[data-copy]", async (button) => {
    const source = document.querySelector(button.dataset.copy);
    source.select?.();
    if (!navigator.clipboard) return toast("Press Ctrl+C to copy.", "success");
    await navigator.clipboard.writeText(source.value ?? source.textContent);
    toast("Copied.", "success");
  });

  on("click", "[data-remove]", (button) => {
    const form = button.form;
    button.closest(button.dataset.remove).remove();
    form?.dispatchEvent(new Event("change", { bubbles: true }));
  });

  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      for (const menu of all(".menu[open]")) menu.open = menu.contains(target);
    });
  }

  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      for (const menu of all(".menu[open]")) {
        menu.open = false;
        menu.querySelector("summary").focus();
      }
    }
    const typing = event.target.closest("textarea, select, input:not([type=checkbox], [type=radio])");
    if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
    const target = all("[data-key]").find((element) => element.dataset.key === event.key);
    if (!target) return;
    event.preventDefault();
    if (target.matches("input, textarea, select")) target.focus();
    else target.click();
  });
})();
