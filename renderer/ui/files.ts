/** Asks for files in the system's dialog. Empty where it is dismissed. `accept` is like ".csv,.txt". With `folder`, all in one. */
export function chooseFiles({ accept = '', multiple = true, folder = false } = {}): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
    input.webkitdirectory = folder;
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}
