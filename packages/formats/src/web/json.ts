import { inContext, parseWeb } from '@foodweb/core';
import type { FileReader } from '../reader.ts';
import { isJson } from '../table/open.ts';

export const jsonReader: FileReader = {
  format: 'a web file',
  extensions: ['.json'],
  isOwn: isJson,
  read: ({ name, text = '' }) => inContext(name, () => parseWeb(text)),
};
