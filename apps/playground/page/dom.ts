type Tags = HTMLElementTagNameMap & Pick<SVGElementTagNameMap, 'svg'>;

export function find<Tag extends keyof Tags>(tag: Tag, id: string): Tags[Tag] {
  const found = document.querySelector<Tags[Tag]>(`${tag}#${id}`);
  if (!found) throw new Error(`The page has no ${tag}#${id}.`);
  return found;
}

export const all = <Tag extends keyof Tags>(tag: Tag, within: string): Tags[Tag][] =>
  Array.from(document.querySelectorAll<Tags[Tag]>(`${within} ${tag}`));

/** Strings become text nodes, so nothing from a user's file is ever read as markup. */
export function html(tag: keyof HTMLElementTagNameMap, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function svg(
  tag: keyof SVGElementTagNameMap,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Leaves equal text alone, since a screen reader announces each change to a live region. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
