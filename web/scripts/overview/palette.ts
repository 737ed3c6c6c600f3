// The style sheets' colours, as a canvas needs them. A colour is a pixel of `ImageData`, read as one number.

const TONES = 12;
const INKS = 4;
/** How opaque a pixel of each strength is. */
const STRENGTHS = [0.5, 0.65, 0.82, 1];
const HEAT_LEVELS = 64;
/** How opaque a pixel is while something else is lit. */
const DIMMED = 0.16;

export const CLEAR = 0;

export interface Palette {
  /** By a pixel of `Raster.inks`. */
  inks: number[];
  tones: number[];
  /** By a pixel of `Raster.reads`; 0 is for a cell in use that was never read. */
  heat: number[];
  hole: number;
  /** As CSS. */
  css: Record<"panel" | "wash" | "ink" | "muted" | "accent" | "lit", string>;
  mono: string;
}

function faded(colour: number, share: number): number {
  return ((Math.round((colour >>> 24) * share) << 24) | (colour & 0xffffff)) >>> 0;
}

export function dimmed(colour: number): number {
  return faded(colour, DIMMED);
}

export function readPalette(): Palette {
  const probe = document.body.appendChild(document.createElement("span"));
  const dot = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const resolve = (colour: string, className = ""): string => {
    probe.className = className;
    probe.style.color = colour;
    return getComputedStyle(probe).color;
  };
  const pixel = (colour: string, className = ""): number => {
    if (dot === null) return CLEAR;
    dot.fillStyle = resolve(colour, className);
    dot.fillRect(0, 0, 1, 1);
    return new Uint32Array(dot.getImageData(0, 0, 1, 1).data.buffer)[0] ?? CLEAR;
  };
  const each = <T>(count: number, make: (number: number) => T): T[] => Array.from({ length: count }, (_, it) => make(it));
  const heat = (level: number): string =>
    level === 0 ? "var(--line)" : `color-mix(in oklch, var(--cold), var(--hot) ${(100 * level) / (HEAT_LEVELS - 1)}%)`;

  const solidInks = each(INKS, (ink) => pixel(`var(--ink-${ink})`));
  const palette = {
    inks: [CLEAR, ...solidInks.flatMap((ink) => STRENGTHS.map((strength) => faded(ink, strength)))],
    tones: each(TONES, (tone) => pixel("var(--tone-cell)", `tone-${tone}`)),
    heat: each(HEAT_LEVELS, (level) => pixel(heat(level))),
    hole: pixel("var(--wash)"),
    css: {
      panel: resolve("var(--panel)"),
      wash: resolve("var(--wash)"),
      ink: resolve("var(--ink)"),
      muted: resolve("var(--muted)"),
      accent: resolve("var(--accent)"),
      lit: resolve("color-mix(in srgb, var(--accent) 14%, transparent)"),
    },
    mono: getComputedStyle(probe).getPropertyValue("--mono"),
  };
  probe.remove();
  return palette;
}
