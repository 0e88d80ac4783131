export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes an element. A string child is always text. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  classOrAttributes: string | Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, typeof classOrAttributes === "string" ? { class: classOrAttributes } : classOrAttributes);
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function shape(tag: string, attributes: Attributes, ...children: Node[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

export function button(
  classOrAttributes: string | Attributes,
  onClick: (event: MouseEvent) => void,
  ...children: Child[]
): HTMLButtonElement {
  const element = h("button", classOrAttributes, ...children);
  element.type = "button";
  element.addEventListener("click", onClick);
  return element;
}

export function form(className: string, onSubmit: () => void, ...children: Child[]): HTMLFormElement {
  const element = h("form", className, ...children);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    onSubmit();
  });
  return element;
}

/** A disclosure whose content is built when it is first opened. */
export function fold(className: string, summary: Child[], content: () => Child[]): HTMLDetailsElement {
  const element = h("details", className, h("summary", {}, ...summary));
  element.addEventListener("toggle", () => element.append(h("div", "fold-body", ...content())), { once: true });
  return element;
}

function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    const isEmptyClass = name === "class" && value === "";
    if (value === undefined || value === false || isEmptyClass) {
      continue;
    }
    element.setAttribute(name, value === true ? "" : String(value));
  }
}
