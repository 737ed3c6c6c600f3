// Reports what part of an element can be seen.

type Report = (left: number, top: number, width: number, height: number, fontSize: number) => void;

/** Reports now and after each scroll or change of size, until the function that it returns is called. */
export function watchViewport(element: HTMLElement, report: Report): () => void {
  function measure(): void {
    const fontSize = parseFloat(getComputedStyle(element).fontSize);
    report(element.scrollLeft, element.scrollTop, element.clientWidth, element.clientHeight, fontSize);
  }
  const observer = new ResizeObserver(measure);
  observer.observe(element);
  element.addEventListener("scroll", measure, { passive: true });
  measure();
  return () => {
    observer.disconnect();
    element.removeEventListener("scroll", measure);
  };
}
