// Draws arcs beside a column of words. Rows have one height, so nothing has to be measured and no script has to run.

import type { Arc } from "../protocol";

export const ROW_HEIGHT = 28; // Also in reading.css.
const FIRST_DEPTH = 22;
const LEVEL_DEPTH = 10;
const CORNER = 8;
const ARROW = 7;
const SPREAD = 7; // Between an arc that leaves a word and one that arrives at it.

export type ArcKind = "plain" | "joined" | "competing";

export interface DrawnArc extends Arc {
  kind: ArcKind;
  role?: string;
}

const top = (arc: Arc): number => Math.min(arc.modifier, arc.modifiee);
const bottom = (arc: Arc): number => Math.max(arc.modifier, arc.modifiee);

/** How far out each arc runs: beyond every shorter arc that shares a stretch with it. */
export function levelsOf(arcs: readonly Arc[]): Map<Arc, number> {
  const levels = new Map<Arc, number>();
  for (const arc of [...arcs].sort((a, b) => bottom(a) - top(a) - (bottom(b) - top(b)))) {
    const inner = [...levels].filter(([other]) => top(other) < bottom(arc) && top(arc) < bottom(other));
    levels.set(arc, Math.max(-1, ...inner.map(([, level]) => level)) + 1);
  }
  return levels;
}

/** Each arrow runs from a word to the word that it belongs to. */
export function drawArcs(arcs: readonly DrawnArc[], rows: number): string {
  const levels = levelsOf(arcs);
  const width = FIRST_DEPTH + Math.max(0, ...levels.values()) * LEVEL_DEPTH + 2;
  const shapes = arcs.map((arc) => {
    const direction = Math.sign(arc.modifiee - arc.modifier);
    const from = (arc.modifier + 0.5) * ROW_HEIGHT + direction * SPREAD;
    const to = (arc.modifiee + 0.5) * ROW_HEIGHT;
    const left = width - FIRST_DEPTH - (levels.get(arc) ?? 0) * LEVEL_DEPTH;
    const turn = direction * CORNER;
    const line =
      `M${width} ${from}H${left + CORNER}q${-CORNER} 0 ${-CORNER} ${turn}` +
      `V${to - turn}q0 ${turn} ${CORNER} ${turn}H${width - ARROW}`;
    const head = `M${width} ${to}l${-ARROW} -3.5v7z`;
    return `<g class="arc ${arc.kind}"><path class="line" d="${line}"/><path class="head" d="${head}"/></g>`;
  });
  return `<svg width="${width}" height="${rows * ROW_HEIGHT}">${shapes.join("")}</svg>`;
}
