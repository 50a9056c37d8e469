/** Puts a text into an input, as a key would. */
export function type(input, text) {
  // React ignores a value that is set through the element's own property.
  Reflect.set(Object.getPrototypeOf(input), 'value', text, input);
  input.dispatchEvent(new Event('input', { bubbles: true }));
}
