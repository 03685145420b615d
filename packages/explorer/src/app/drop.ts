/** Makes the whole page take dropped files and folders. */
export function acceptDrops(take: (files: Promise<File[]>) => void): void {
  const { classList } = document.body;
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes('Files') ?? false;
  document.addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.add('dropping');
  });
  document.addEventListener('dragleave', () => classList.remove('dropping'));
  document.addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.remove('dropping');
    take(droppedFiles([...(event.dataTransfer?.items ?? [])]));
  });
}

/** So that a wrong folder is refused at once. */
const MOST_FILES = 200;

/** A file in a folder is named by its path. */
async function droppedFiles(items: readonly DataTransferItem[]): Promise<File[]> {
  // The items are emptied as soon as the event is over.
  const pending = items.flatMap((item): (File | FileSystemEntry)[] => {
    const entry = item.webkitGetAsEntry();
    const found = entry?.isDirectory === true ? entry : item.getAsFile();
    return found === null ? [] : [found];
  });
  const files: File[] = [];
  for (const one of pending) {
    if (pending.length > MOST_FILES) throw new Error(`It holds more than ${MOST_FILES} files.`);
    if (one instanceof File) files.push(one);
    else if (isFolder(one)) pending.push(...(await entriesOf(one)));
    else if (isFile(one)) {
      const file = await new Promise<File>((resolve, reject) => one.file(resolve, reject));
      files.push(new File([file], one.fullPath.slice(1)));
    }
  }
  return files;
}

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;
const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  while (entries.length <= MOST_FILES) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) break;
    entries.push(...batch.filter(({ name }) => !name.startsWith('.')));
  }
  return entries.toSorted((a, b) => (a.name < b.name ? -1 : 1));
}
