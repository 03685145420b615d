import { InputError } from '@foodweb/core';
import { SaxesParser } from 'saxes';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names are without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes, line: number): void;
  /** `text` is the element's own, without that of its children. */
  close(name: string, text: string): void;
}

const MOST_DEPTH = 100;

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The name of the first element, if the text starts as XML does. */
export function xmlRoot(start: string): string | undefined {
  if (!start.startsWith('<')) return undefined;
  const name = /<([\p{L}_][\p{L}\d:._-]*)/u.exec(start.replaceAll(/<!--.*?-->/gs, ''))?.[1];
  return name && localName(name);
}

/** Goes through a document without keeping it. Entities that it defines are refused, never expanded or fetched. */
export function visitXml(name: string, text: string, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  let content = '';
  /** The text so far of each element around the present one. */
  const outer: string[] = [];
  parser.on('error', ({ message }) => {
    throw new InputError(
      `${name}, line ${parser.line}: this is not valid XML: ${message.replace(/^\d+:\d+: /, '')}`,
    );
  });
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY'))
      throw new InputError(
        `${name} defines XML entities, which foodweb does not expand. Save it without them.`,
      );
  });
  parser.on('text', (piece) => (content += piece));
  parser.on('cdata', (piece) => (content += piece));
  parser.on('opentag', (tag) => {
    outer.push(content.trimEnd());
    if (outer.length > MOST_DEPTH)
      throw new InputError(`${name} nests elements deeper than the limit of ${MOST_DEPTH}.`);
    content = '';
    visitor.open(localName(tag.name), tag.attributes, parser.line);
  });
  parser.on('closetag', (tag) => {
    visitor.close(localName(tag.name), content);
    content = outer.pop() ?? '';
  });
  parser.write(text.trimStart()).close();
}
