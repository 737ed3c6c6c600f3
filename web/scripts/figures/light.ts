// Lights a state up everywhere while it is pointed at. One style rule does it, so nothing is redrawn.

export function followPointer(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets.push(sheet);
  let lit: string | undefined;

  function light(target: EventTarget | null): void {
    const owner = target instanceof Element ? target.closest<HTMLElement>("[data-tone]") : null;
    const tone = owner?.dataset.tone;
    if (tone === lit) return;
    lit = tone;
    sheet.replaceSync(tone === undefined ? "" : `[data-tone="${CSS.escape(tone)}"] { --lit: 1; }`);
  }

  document.addEventListener("pointerover", (event) => light(event.target));
  document.addEventListener("focusin", (event) => light(event.target));
  document.documentElement.addEventListener("pointerleave", () => light(null));
}
