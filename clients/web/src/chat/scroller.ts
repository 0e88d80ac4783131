import { button, h } from "../ui/dom";
import { icon } from "../ui/icons";

/** A reader who is within this many pixels of the end counts as being at the end. */
const slack = 32;

/** Keeps the end of growing content in view, until the reader scrolls back. */
export class Scroller {
  readonly element: HTMLElement;
  readonly #view: HTMLElement;
  readonly #jump = button(
    { class: "round jump", "aria-label": "Go to the latest", hidden: true },
    () => this.follow(),
    icon("down"),
  );
  #isFollowing = true;
  #top = 0;

  constructor(content: HTMLElement) {
    this.#view = h(
      "div",
      { class: "scroller-view", role: "region", "aria-label": "Conversation", tabindex: 0 },
      content,
    );
    this.element = h("div", "scroller", this.#view, this.#jump);
    this.#view.addEventListener("scroll", () => this.#onScroll());
    // What the reader unfolds should stay where it is.
    content.addEventListener("click", ({ target }) => {
      if (target instanceof Element && target.closest("summary")) {
        this.#isFollowing = false;
      }
    });
    const observer = new ResizeObserver(() => {
      if (this.#isFollowing) {
        this.follow();
      } else {
        this.#onScroll();
      }
    });
    observer.observe(content);
    observer.observe(this.#view);
  }

  follow(): void {
    this.#view.scrollTop = this.#view.scrollHeight;
    this.#onScroll();
  }

  /** Shows something from its top, even if that leaves the end out of view. */
  present(element: HTMLElement): void {
    element.scrollIntoView({ block: "start" });
    this.#isFollowing = false;
    this.#onScroll();
  }

  #onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.#view;
    if (scrollHeight - scrollTop - clientHeight < slack) {
      this.#isFollowing = true;
    } else if (scrollTop < this.#top) {
      this.#isFollowing = false;
    }
    this.#top = scrollTop;
    this.#jump.hidden = this.#isFollowing;
  }
}
