// Writes an id as one part of a URL's path.

/**
 * Throws for an id that names no record. A request to '/todos/' or '/todos/.' would reach the whole
 * list, and one to '/todos/..' the level above. No encoding prevents that.
 */
export function encodeId(id: string | number): string {
  if (['', '.', '..'].includes(String(id ?? ''))) {
    throw new TypeError(`${JSON.stringify(id)} cannot be the id in a path`);
  }
  return encodeURIComponent(id);
}
