import type { Composer } from "../chat/composer";
import type { Named } from "../sdk";
import { button, fill, h } from "../ui/dom";

const maxShown = 6;

/** Offers the commands and skills that fit while a `/name` is being typed. Tab takes the first. */
export function offerCommands(composer: Composer, load: () => Promise<Named[]>): void {
  const list = h("div", { class: "commands", role: "group", "aria-label": "Commands" });
  const isNaming = () => /^\/[^\s/]*$/.test(composer.text);
  let known: Promise<Named[]> | undefined;

  const take = (name: string) => {
    composer.text = `${name} `;
    composer.input.focus();
  };
  const close = () => {
    known = undefined;
    fill(list);
  };
  const item = ({ name, description }: Named) =>
    button("item", () => take(name), h("span", "path", name), " ", h("span", "item-text", description));
  const show = (commands: Named[]) => {
    const fitting = commands.filter(({ name }) => isNaming() && name.startsWith(composer.text)).slice(0, maxShown);
    fill(list, ...fitting.map(item));
  };

  composer.input.before(list);
  composer.input.addEventListener("input", () => {
    if (!isNaming()) {
      return close();
    }
    known ??= load();
    known.then(show, (error: unknown) => composer.fail(error));
  });
  composer.input.addEventListener("keydown", (event) => {
    const first = list.querySelector("button");
    if (event.key !== "Tab" || event.shiftKey || !first) {
      return;
    }
    event.preventDefault();
    first.click();
  });
}
