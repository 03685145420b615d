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

declare global {
  interface DataTransferItem {
    /** Only in Chromium. The older way to read a folder fails in a page that was opened from disk. */
    getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
  }
}

/** So that a wrong folder is refused at once. */
const MOST_ENTRIES = 200;

async function droppedFiles(items: readonly DataTransferItem[]): Promise<File[]> {
  // The items are emptied as soon as the event is over, so all are asked for before any wait.
  const found = items.map(async (item): Promise<File[]> => {
    if (item.webkitGetAsEntry()?.isDirectory !== true) {
      const file = item.getAsFile();
      return file === null ? [] : [file];
    }
    const folder = await item.getAsFileSystemHandle?.();
    if (folder instanceof FileSystemDirectoryHandle) return filesIn(folder);
    throw new Error('In this browser, choose the files inside the folder.');
  });
  return (await Promise.all(found)).flat();
}

/** Each file is named by its path. They are sorted, as the command sorts a folder. */
async function filesIn(top: FileSystemDirectoryHandle): Promise<File[]> {
  const folders = [{ path: top.name, folder: top }];
  const files: File[] = [];
  for (const { path, folder } of folders) {
    for await (const [name, entry] of folder) {
      if (folders.length + files.length > MOST_ENTRIES)
        throw new Error(`The folder holds more than ${MOST_ENTRIES} files.`);
      if (name.startsWith('.')) continue;
      if (entry.kind === 'directory') folders.push({ path: `${path}/${name}`, folder: entry });
      else files.push(new File([await entry.getFile()], `${path}/${name}`));
    }
  }
  return files.toSorted((a, b) => (a.name < b.name ? -1 : 1));
}
