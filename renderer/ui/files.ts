/** Asks for files in the system's dialog. Empty where it is dismissed. `accept` is like ".csv,.txt". */
export function chooseFiles({ accept = '', multiple = true } = {}): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}
