/** One word of ours in an attribute that is a list, such as `aria-describedby`, beside those of the page. */
export class AriaToken {
  readonly #element: Element;
  readonly #attribute: string;
  /** A framework that renders the attribute writes all of it, and knows nothing of our word. */
  readonly #observer = new MutationObserver(() => this.#add());
  #token = '';
  #added = false;

  constructor(element: Element, attribute: string) {
    this.#element = element;
    this.#attribute = attribute;
  }

  /** An empty word leaves the attribute to the page again. */
  set(token: string): void {
    if (token === this.#token) return;
    this.#observer.disconnect();
    if (this.#added) this.#write(this.#read().filter((other) => other !== this.#token));
    this.#added = false;
    this.#token = token;
    if (!token) return;
    this.#add();
    this.#observer.observe(this.#element, { attributeFilter: [this.#attribute] });
  }

  #add(): void {
    const tokens = this.#read();
    if (tokens.includes(this.#token)) return;
    this.#added = true;
    this.#write([...tokens, this.#token]);
  }

  #read(): string[] {
    return this.#element.getAttribute(this.#attribute)?.match(/\S+/g) ?? [];
  }

  #write(tokens: string[]): void {
    if (tokens.length) this.#element.setAttribute(this.#attribute, tokens.join(' '));
    else this.#element.removeAttribute(this.#attribute);
  }
}
