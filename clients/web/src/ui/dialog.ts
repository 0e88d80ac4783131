import { button, h, type Child } from "./dom";
import { icon } from "./icons";

export function openDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const close = button({ class: "round", "aria-label": "Close" }, () => dialog.close(), icon("close"));
  const dialog = h(
    "dialog",
    { "aria-label": title },
    h("div", "dialog", h("div", "dialog-head", h("h2", {}, title), close), ...content),
  );
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("mousedown", ({ target }) => {
    if (target === dialog) {
      dialog.close();
    }
  });
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
