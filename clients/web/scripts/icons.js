import { crc32, deflateSync } from "node:zlib";

/** @typedef {[number, number]} Point */

const sea = [15, 98, 110];

/**
 * Two sails, a hull and its keel on a square of 100: convex, clockwise, and inside the circle that a launcher's mask leaves.
 * @type {Point[][]}
 */
const shapes = [
  [
    [48, 17],
    [70, 51],
    [48, 51],
  ],
  [
    [44, 28],
    [44, 51],
    [29, 51],
  ],
  [
    [22, 55],
    [78, 55],
    [69, 66],
    [31, 66],
  ],
  [
    [44, 65],
    [58, 65],
    [49, 83],
    [42, 83],
  ],
];

export function svg() {
  const path = shapes.map((shape) => `M${shape.join(" ")}Z`).join("");
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="6 6 88 88"><rect x="6" y="6" width="88" height="88" rx="20" fill="rgb(${sea.join()})"/><path d="${path}" fill="#fff"/></svg>\n`;
}

/** @param {number} size */
export function png(size) {
  const edges = shapes.map(edgesOf);
  const stride = size * 3 + 1;
  const rows = Buffer.alloc(stride * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const x = ((column + 0.5) * 100) / size,
        y = ((row + 0.5) * 100) / size;
      const outside = Math.min(...edges.map((shape) => Math.max(...shape.map(({ a, b, c }) => a * x + b * y + c))));
      const white = Math.max(0, Math.min(1, 0.5 - (outside * size) / 100));
      rows.set(
        sea.map((level) => Math.round(level + (255 - level) * white)),
        row * stride + 1 + column * 3,
      );
    }
  }
  const header = Buffer.concat([word(size), word(size), Buffer.from([8, 2, 0, 0, 0])]);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/**
 * For each edge, ax + by + c is how far a point lies outside it.
 * @param {Point[]} shape
 */
function edgesOf(shape) {
  return shape.map(([x, y], index) => {
    const [nextX, nextY] = shape[(index + 1) % shape.length] ?? [x, y];
    const length = Math.hypot(nextX - x, nextY - y);
    const a = (nextY - y) / length,
      b = (x - nextX) / length;
    return { a, b, c: -a * x - b * y };
  });
}

/**
 * @param {string} type
 * @param {Buffer} data
 */
function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

/** @param {number} value */
function word(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
