import { vi } from 'vitest';

/** Replaces the two URL classes with ones like React Native's: no tag, a minified name, and fields. */
export function stubNativeUrls() {
  class Query {
    constructor(params) {
      this._params = new Map(Object.entries(params));
    }
    toString() {
      return [...this._params].map((pair) => pair.join('=')).join('&');
    }
  }
  class Address {
    constructor(url) {
      this._url = url;
      this._onChange = () => {};
    }
    toString() {
      return this._url;
    }
  }
  vi.stubGlobal('URL', Address).stubGlobal('URLSearchParams', Query);
}
