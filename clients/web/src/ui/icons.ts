import { h, shape } from "./dom";

const ring = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0";

const paths = {
  agent: "M6 9h12v10H6zM12 9V5M10 13v2M14 13v2M3 13v2M21 13v2",
  alert: "M12 4 2.5 20h19zM12 10v4.5M12 17.2v.1",
  check: "m5 12.5 4.5 4.5L19 7.5",
  chevron: "m9.5 6 6 6-6 6",
  close: "M6 6l12 12M18 6 6 18",
  copy: "M9 9h11v11H9zM5 15H4V4h11v1",
  done: `${ring}M8 12.3l2.8 2.7L16 9.5`,
  down: "M12 5v14M6 13l6 6 6-6",
  edit: "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5",
  file: "M6 3h8l5 5v13H6zM13.5 3v5.5H19",
  globe: `${ring}M3 12h18M12 3c-5 5-5 13 0 18c5-5 5-13 0-18`,
  info: `${ring}M12 11v5M12 7.8v.1`,
  leave: "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
  list: "M10 6h10M10 12h10M10 18h10M4 6h1.5M4 12h1.5M4 18h1.5",
  menu: "M4 7h16M4 12h16M4 17h16",
  pending: ring,
  phone: "M7 3h10v18H7zM11 17.5h2",
  plus: "M12 5v14M5 12h14",
  question: `${ring}M9.5 9.5a2.5 2.5 0 1 1 3.8 2.1c-.8.5-1.3 1-1.3 1.9M12 16.6v.1`,
  search: "M4 11a7 7 0 1 0 14 0a7 7 0 1 0-14 0M16 16l4.5 4.5",
  shield: "M12 3 4.5 6v5.5c0 4.5 3 7.8 7.5 9.5c4.5-1.7 7.5-5 7.5-9.5V6zM9 12l2.2 2.2L15.2 10",
  spinner: "M12 3a9 9 0 1 1-9 9",
  stop: "M7.5 7.5h9v9h-9z",
  terminal: "m5 7 5 5-5 5M12.5 17.5H19",
  tool: "M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
  up: "M12 19V5M6 11l6-6 6 6",
};

export type IconName = keyof typeof paths;

export const icon = (name: IconName): SVGElement =>
  shape(
    "svg",
    { class: `icon icon-${name}`, viewBox: "0 0 24 24", "aria-hidden": "true" },
    shape("path", { d: paths[name] }),
  );

export const logo = (size: number): HTMLElement => h("img", { src: "/icon.svg", alt: "", width: size, height: size });
