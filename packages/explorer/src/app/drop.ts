/** Makes the whole page take dropped files. */
export function acceptDrops(take: (files: File[]) => void): void {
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
    take([...(event.dataTransfer?.files ?? [])]);
  });
}
