import type { KeelClient, Pairing } from "../sdk";
import { copyButton } from "../ui/code";
import { openDialog } from "../ui/dialog";
import { button, fill, h, shape, type Child } from "../ui/dom";
import { attempt, failureLine } from "../ui/failure";

export function openPairing(client: KeelClient): void {
  const body = h("div", "stack pairing");
  const failure = failureLine();
  let expiry: ReturnType<typeof setTimeout> | undefined;
  const renew = () =>
    attempt(failure, async () => {
      const pairing = await client.createPairing();
      fill(body, ...content(pairing));
      expiry = setTimeout(
        () => fill(body, h("p", {}, "The link has expired."), button("button primary", renew, "Make a new link")),
        pairing.expiresInSeconds * 1000,
      );
    });
  openDialog("Pair a phone", body, failure).addEventListener("close", () => clearTimeout(expiry));
  renew();
}

function content({ url, qr, isLocal, expiresInSeconds }: Pairing): Child[] {
  const minutes = Math.round(expiresInSeconds / 60);
  return [
    ...(isLocal ? proxyGuide() : scanGuide(qr)),
    h(
      "div",
      "row",
      h("input", { class: "field path", readonly: true, value: url, "aria-label": "Pairing link" }),
      copyButton(url, "Copy link"),
    ),
    h("p", "hint", `It works once, within ${minutes} minutes. Whoever opens it can do all that you can here.`),
  ];
}

function proxyGuide(): Child[] {
  const advice =
    "A phone cannot reach this address. " +
    "Put Keel behind a TLS proxy, such as Tailscale, and start it with the proxy's address:";
  return [
    h("p", {}, advice),
    h("pre", "command", `tailscale serve --bg ${location.port}\nkeel web --public-url https://YOUR-HOST`),
    h("p", {}, "Until then, this link pairs another browser on this computer."),
  ];
}

function scanGuide(qr: string[]): Child[] {
  const advice = "Scan this with the phone's camera. To pair an installed app, paste the link into it.";
  return [qrCode(qr), h("p", {}, advice)];
}

/** Each row is a string in which 1 is a dark square. Each run of dark squares is drawn as one rectangle. */
function qrCode(rows: string[]): SVGElement {
  let outline = "";
  for (const [y, row] of rows.entries()) {
    for (const run of row.matchAll(/1+/g)) {
      outline += `M${run.index} ${y}h${run[0].length}v1H${run.index}z`;
    }
  }
  return shape(
    "svg",
    {
      class: "qr",
      role: "img",
      "aria-label": "QR code of the pairing link",
      viewBox: `0 0 ${rows.length} ${rows.length}`,
    },
    shape("path", { d: outline }),
  );
}
