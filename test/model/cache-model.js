/** What a cache should hold, written plainly. A run claims its key when it starts. */
export function cacheModel({ ttl, max }) {
  /** The least recently used comes first. */
  let entries = [];
  let claims = [];
  const others = (items, key) => items.filter((item) => key !== undefined && item.key !== key);

  return {
    find(key, now) {
      const entry = entries.find((entry) => entry.key === key && now < entry.arrivedAt + ttl);
      entries = others(entries, key).concat(entry ?? []);
      return entry && { value: entry.value };
    },
    claim(key) {
      claims.push({ key });
      return claims.at(-1);
    },
    store(claim, value, arrivedAt) {
      const { key } = claim;
      const position = claims.indexOf(claim);
      if (position < 0) return;
      claims = [...others(claims.slice(0, position), key), ...claims.slice(position + 1)];
      entries = [...others(entries, key), { key, value, arrivedAt }];
      if (entries.length > max) entries.shift();
    },
    /** With no key, it clears everything. */
    clear(key) {
      entries = others(entries, key);
      claims = others(claims, key);
    },
  };
}
