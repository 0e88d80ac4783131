import { crc32, deflateSync } from "node:zlib";

/** @typedef {[number, number]} Point */

const sea = [15, 98, 110];

/**
 * Two sails, a hull and its keel, on a square of 100. Each shape is convex and clockwise, and lies inside the circle
 * that a launcher's mask leaves.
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
  const background = `<rect x="6" y="6" width="88" height="88" rx="20" fill="rgb(${sea.join()})"/>`;
  const boat = `<path d="${path}" fill="#fff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="6 6 88 88">${background}${boat}</svg>\n`;
}

/** @param {number} size */
export function png(size) {
  const edges = shapes.map(edgesOf);
  // Each row is a byte that names its filter, 0 for none, and then three bytes for each pixel.
  const stride = size * 3 + 1;
  const rows = Buffer.alloc(stride * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const x = ((column + 0.5) * 100) / size;
      const y = ((row + 0.5) * 100) / size;
      const outside = Math.min(...edges.map((shape) => distanceOutside(shape, x, y)));
      // A pixel that an edge crosses is partly white, which smooths the edge.
      const pixelsOutside = (outside * size) / 100;
      const white = Math.max(0, Math.min(1, 0.5 - pixelsOutside));
      const colour = sea.map((level) => Math.round(level + (255 - level) * white));
      rows.set(colour, row * stride + 1 + column * 3);
    }
  }
  // The size, then 8 bits for each channel, RGB, the standard compression and filters, and no interlacing.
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
    const a = (nextY - y) / length;
    const b = (x - nextX) / length;
    return { a, b, c: -a * x - b * y };
  });
}

/**
 * It is negative for a point inside the shape.
 * @param {ReturnType<typeof edgesOf>} edges
 * @param {number} x
 * @param {number} y
 */
function distanceOutside(edges, x, y) {
  return Math.max(...edges.map(({ a, b, c }) => a * x + b * y + c));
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
