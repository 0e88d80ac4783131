import { AuditView } from "./audit/view";
import type { Device } from "./pairing/device";
import { openPairing } from "./pairing/invitation";
import { hasCode, type Status } from "./sdk";
import { keepStart } from "./session/feed";
import { SessionView } from "./session/view";
import { addressOf, Sidebar } from "./sidebar";
import { button, fill, h } from "./ui/dom";
import { messageOf } from "./ui/failure";
import { icon } from "./ui/icons";

const pollMs = 4000;
const settleMs = 150;

/** The frame of a paired device: the sidebar, and the view that the address names. */
export class App {
  readonly element: HTMLElement;
  readonly #sidebar: Sidebar;
  readonly #session: SessionView;
  readonly #audit: AuditView;
  readonly #menu = button(
    { class: "round narrow menu", "aria-label": "Menu", "aria-expanded": "false" },
    () => this.#openDrawer(),
    icon("menu"),
  );
  readonly #head = h("div", "head");
  readonly #trouble = h("div", { class: "trouble", role: "status" });
  readonly #main = h("main");
  readonly #life = new AbortController();
  #status: Status | undefined;
  #isAnyBusy = false;
  #poll: { timer?: ReturnType<typeof setTimeout>; call?: AbortController } = {};

  constructor(private readonly device: Device) {
    const { client } = device;
    this.#sidebar = new Sidebar({
      search: () => this.#refreshIn(settleMs),
      pair: () => openPairing(client),
      signOut: () => void device.signOut(),
      close: () => this.#closeDrawer(),
    });
    this.#session = new SessionView(client, {
      changed: () => this.#refreshIn(settleMs),
      created: (id) => {
        history.replaceState(null, "", addressOf(id));
        this.#sidebar.markCurrentPage();
      },
    });
    this.#audit = new AuditView(client, (fix) => {
      keepStart(fix);
      location.hash = addressOf(fix.id);
    });
    this.#main.append(
      h("div", "bar", this.#menu, this.#head),
      this.#trouble,
      this.#session.element,
      this.#audit.element,
    );
    const shade = h("div", "shade");
    shade.addEventListener("click", () => this.#closeDrawer());
    this.element = h(
      "div",
      "app",
      button("button skip", () => this.#focusView(), "Skip to content"),
      this.#sidebar.element,
      shade,
      this.#main,
    );
  }

  start(): void {
    const { signal } = this.#life;
    this.#sidebar.element.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") {
        this.#closeDrawer();
      }
    });
    matchMedia("(width > 52rem)").addEventListener("change", () => this.#closeDrawer(), { signal });
    document.addEventListener("visibilitychange", () => this.#pauseOrResume(), { signal });
    addEventListener("online", () => this.#pauseOrResume(), { signal });
    this.route();
    this.#refreshIn(0);
  }

  route(): void {
    const isAudit = location.hash === "#/audit";
    this.#audit.element.hidden = !isAudit;
    this.#session.element.hidden = isAudit;
    const view = isAudit ? this.#audit : this.#session;
    fill(this.#head, ...view.head);
    const sessionId = /^#\/session\/([\w-]+)$/.exec(location.hash)?.[1];
    this.#session.open(sessionId);
    this.#sidebar.markCurrentPage();
    this.#focusView();
  }

  dispose(): void {
    this.#life.abort();
    this.#cancelRefresh();
    this.#session.open(undefined);
  }

  #focusView(): void {
    const view = this.#audit.element.hidden ? this.#session : this.#audit;
    view.focus();
  }

  #openDrawer(): void {
    this.#setDrawer(true);
  }

  #closeDrawer(): void {
    this.#setDrawer(false);
  }

  #setDrawer(isOpen: boolean): void {
    if (isOpen === this.#main.inert) {
      return;
    }
    this.#main.inert = isOpen;
    this.element.classList.toggle("open", isOpen);
    this.#menu.setAttribute("aria-expanded", String(isOpen));
    const focusTarget = isOpen ? this.#sidebar.element.querySelector("button") : this.#menu;
    focusTarget?.focus();
  }

  /**
   * A hidden tab gives up its stream. Browsers allow only six connections to a host, and a phone that wakes would wait
   * on a dead one.
   */
  #pauseOrResume(): void {
    if (document.hidden) {
      return this.#session.pause();
    }
    this.#session.resume();
    this.#refreshIn(0);
  }

  #cancelRefresh(): void {
    clearTimeout(this.#poll.timer);
    this.#poll.call?.abort();
  }

  #refreshIn(delayMs: number): void {
    this.#cancelRefresh();
    if (this.#life.signal.aborted) {
      return;
    }
    const call = new AbortController();
    this.#poll = { call, timer: setTimeout(() => void this.#refresh(call.signal), delayMs) };
  }

  async #refresh(signal: AbortSignal): Promise<void> {
    const { client } = this.device;
    try {
      this.#status ??= await this.#loadStatus(signal);
      const { folders } = this.#status;
      const sessions = await client.listSessions({ query: this.#sidebar.query, signal });
      const waiting = sessions.filter((session) => session.waiting).length;
      this.#isAnyBusy = sessions.some(({ busy }) => busy);
      const spansFolders = sessions.some(({ cwd }) => cwd !== folders[0]);
      this.#sidebar.show(sessions, spansFolders);
      this.#menu.classList.toggle("flagged", waiting > 0);
      document.title = waiting > 0 ? `(${waiting}) Keel is waiting` : "Keel";
      if (this.#trouble.hasChildNodes() && !document.hidden) {
        this.#session.resume();
      }
      fill(this.#trouble);
    } catch (error) {
      if (signal.aborted) {
        return;
      }
      // The Keel that answers next may have other flags.
      this.#status = undefined;
      const isUnreachable = hasCode(error, "connection", "timeout");
      const text = isUnreachable ? "Keel cannot be reached. Trying again…" : messageOf(error);
      if (this.#trouble.textContent !== text) {
        fill(this.#trouble, icon("alert"), text);
      }
    }
    if (!document.hidden || this.#isAnyBusy) {
      this.#refreshIn(pollMs);
    }
  }

  async #loadStatus(signal: AbortSignal): Promise<Status> {
    const { client } = this.device;
    const status = await client.status({ signal });
    this.#session.configure(status);
    this.#audit.configure(status);
    return status;
  }
}
