/** Characters that XML cannot hold in any form. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Makes any text safe as content or as an attribute, in SVG and HTML. */
export const escapeMarkup = (text: string): string =>
  text.replace(UNWRITABLE, '\ufffd').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const rounded = (value: number): number => Math.round(value * 100) / 100;

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element whose attributes are escaped. `content` is markup already. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const listed = Object.entries(attributes).map(([key, value]) =>
    value === undefined
      ? ''
      : ` ${key}="${typeof value === 'number' ? rounded(value) : escapeMarkup(value)}"`,
  );
  return `<${name}${listed.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}
