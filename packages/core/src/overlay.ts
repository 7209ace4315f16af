/**
 * A part with some members replaced. All else shows through, even members that no contract of ours names, and methods
 * keep their own `this`. Unlike a Proxy, it costs nothing at each call.
 */
export function overlay<Part extends object>(part: Part, changes: Partial<Part>): Part {
  const copy: Record<string, unknown> = Object.assign({}, changes);
  let layer: object | null = part;
  for (; layer && layer !== Object.prototype; layer = Object.getPrototypeOf(layer) as object | null) {
    for (const key of Object.getOwnPropertyNames(layer)) {
      if (key === 'constructor' || key === '__proto__' || Object.hasOwn(copy, key)) continue;
      const member = Object.getOwnPropertyDescriptor(layer, key) ?? {};
      const value: unknown = member.value;
      // A getter may be costly, so it stays one.
      if (member.get)
        Object.defineProperty(copy, key, { get: (): unknown => Reflect.get(part, key), enumerable: true });
      else copy[key] = typeof value === 'function' ? value.bind(part) : value;
    }
  }
  return copy as Part;
}
