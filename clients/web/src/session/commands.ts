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
  const show = (commands: Named[]) => {
    const fitting = commands.filter(({ name }) => isNaming() && name.startsWith(composer.text)).slice(0, maxShown);
    fill(
      list,
      ...fitting.map(({ name, description }) =>
        button("item", () => take(name), h("span", "path", name), " ", h("span", "item-text", description)),
      ),
    );
  };

  composer.input.before(list);
  composer.input.addEventListener("input", () =>
    isNaming() ? void (known ??= load()).then(show, (error: unknown) => composer.fail(error)) : close(),
  );
  composer.input.addEventListener("keydown", (event) => {
    const first = list.querySelector("button");
    if (event.key !== "Tab" || event.shiftKey || !first) return;
    event.preventDefault();
    first.click();
  });
}
