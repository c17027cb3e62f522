// Turns a TopoJSON file of countries into the outline that outline.rs reads and describes.
// scripts/map runs it.

import { readFileSync, writeFileSync } from "node:fs";
import { argv } from "node:process";

// Every coordinate below is a whole number of steps.
const STEPS_PER_DEGREE = 100;
const FULL_TURN = 360 * STEPS_PER_DEGREE;
const SOUTH_POLE = -90 * STEPS_PER_DEGREE;
/** How far a line may move as it is simplified, in steps. This is about 2 km. */
const TOLERANCE = 2;

const [inputFile, outputFile] = argv.slice(2);
const { arcs, objects, transform } = JSON.parse(readFileSync(inputFile, "utf8"));

/** An arc's points. TopoJSON gives each as a move from the one before, on a grid of its own. */
function pointsOf(arc) {
  const onGrid = [0, 0];
  const advance = (move, axis) => {
    onGrid[axis] += move;
    const degrees = onGrid[axis] * transform.scale[axis] + transform.translate[axis];
    return Math.round(degrees * STEPS_PER_DEGREE);
  };
  return arc.map((moves) => moves.map(advance));
}

/** The same line with no jump at the date line, so its longitudes may pass 180°. */
function unwrapped(points) {
  let longitude = points[0][0];
  return points.map(([x, y]) => {
    longitude = x + FULL_TURN * Math.round((longitude - x) / FULL_TURN);
    return [longitude, y];
  });
}

/** Douglas and Peucker's simplification. */
function simplified(points) {
  const [firstX, firstY] = points[0];
  const [lastX, lastY] = points.at(-1);
  const chordLength = Math.hypot(lastX - firstX, lastY - firstY);
  const distanceFromChord = ([x, y]) => {
    if (chordLength === 0) return Math.hypot(x - firstX, y - firstY);
    const area = (lastX - firstX) * (y - firstY) - (lastY - firstY) * (x - firstX);
    return Math.abs(area) / chordLength;
  };
  const distances = points.map(distanceFromChord);
  const greatest = Math.max(...distances);
  if (greatest <= TOLERANCE) return [points[0], points.at(-1)];
  const farthest = distances.indexOf(greatest);
  const before = simplified(points.slice(0, farthest + 1));
  const after = simplified(points.slice(farthest));
  return [...before, ...after.slice(1)];
}

/**
 * The ring without its repeated point. Antarctica's coast goes once round the globe and so does not
 * return to its start; it is closed by way of the pole.
 */
function closed(ring) {
  const firstLongitude = ring[0][0];
  const lastLongitude = ring.at(-1)[0];
  if (firstLongitude === lastLongitude) return ring.slice(1);
  return [...ring, [lastLongitude, SOUTH_POLE], [firstLongitude, SOUTH_POLE]];
}

// In TopoJSON, the index ~i stands for arc i in reverse.
const lines = arcs.map(pointsOf);
const directedLine = (index) => (index < 0 ? lines[~index].toReversed() : lines[index]);
const undirectedIndex = (index) => (index < 0 ? ~index : index);

const land = objects.land.geometries
  .flatMap((geometry) => geometry.arcs.flat())
  .map((ring) => unwrapped(ring.flatMap(directedLine)))
  // The source also has a ring round the pole itself, which is no coast.
  .filter((ring) => ring.some(([, y]) => y > SOUTH_POLE + STEPS_PER_DEGREE))
  .map((ring) => closed(simplified(ring)))
  .filter((ring) => ring.length > 2);

// A border is an arc that two countries share.
const countryCounts = lines.map(() => 0);
for (const country of objects.countries.geometries) {
  for (const index of new Set(country.arcs.flat(2).map(undirectedIndex))) countryCounts[index]++;
}
const borders = lines
  .filter((_, index) => countryCounts[index] > 1)
  .map((line) => simplified(unwrapped(line)));

const bytes = [];
function writeZigzagVarint(number) {
  let rest = number < 0 ? -2 * number - 1 : 2 * number;
  for (; rest > 127; rest >>= 7) bytes.push((rest & 127) | 128);
  bytes.push(rest);
}
for (const group of [land, borders]) {
  writeZigzagVarint(group.length);
  for (const line of group) {
    writeZigzagVarint(line.length);
    let previous = [0, 0];
    for (const point of line) {
      writeZigzagVarint(point[0] - previous[0]);
      writeZigzagVarint(point[1] - previous[1]);
      previous = point;
    }
  }
}
writeFileSync(outputFile, Uint8Array.from(bytes));
