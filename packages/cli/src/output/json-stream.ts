/** A JSON object in pieces: some fields, one list that is too long to hold, and more fields. */
export interface JsonWithList {
  open(fields: object): string;
  item(value: unknown): string;
  close(fields: object): string;
}

export function jsonWithList(listName: string): JsonWithList {
  let items = 0;
  return {
    open: (fields) => `{${[...membersOf(fields), `${JSON.stringify(listName)}:[`].join(',')}`,
    item(value: unknown): string {
      items++;
      return `${items === 1 ? '' : ','}${JSON.stringify(value)}`;
    },
    close: (fields) => `${[']', ...membersOf(fields)].join(',')}}\n`,
  };
}

function membersOf(fields: object): string[] {
  return Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${JSON.stringify(name)}:${JSON.stringify(value)}`);
}
