// The texts that `web/site/help.ts` makes, each fetched once.

const fetched = new Map<string, Promise<string>>();

export function fetchText(name: string): Promise<string> {
  const text = fetched.get(name) ?? fetch(new URL(name, import.meta.url)).then(textOf);
  fetched.set(name, text);
  // One that failed is asked for again the next time.
  text.catch(() => fetched.delete(name));
  return text;
}

function textOf(response: Response): Promise<string> {
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  return response.text();
}
