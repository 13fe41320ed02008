import { strToU8, zipSync } from 'fflate';

export function zipOf(files) {
  const bytes = (content) => (typeof content === 'string' ? strToU8(content) : content);
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytes(content)])));
}

/** A workbook of `{sheetName: rows}`. A cell is text, a number, a boolean, null, `{serial}` for a date, or `{share}` for a percentage. */
export function workbookOf(sheets, { from1904 = false, hidden = [] } = {}) {
  const strings = [];
  const cellXml = (cell, reference) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === 'boolean') return `<c r="${reference}" t="b"><v>${Number(cell)}</v></c>`;
    if (cell.share !== undefined) return `<c r="${reference}" s="2"><v>${cell.share}</v></c>`;
    return `<c r="${reference}" s="${cell.serial === undefined ? 0 : 1}"><v>${cell.serial ?? cell}</v></c>`;
  };
  const rowXml = (cells, row) => {
    const content = cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${row + 1}`));
    return cells.length === 0 ? '' : `<row r="${row + 1}">${content.join('')}</row>`;
  };
  const names = Object.keys(sheets);
  const each = (make) => names.map(make).join('');
  const state = (name) => (hidden.includes(name) ? 'hidden' : 'visible');
  const parts = names.map((name, at) => [
    `xl/worksheets/sheet${at}.xml`,
    `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  return zipOf({
    ...Object.fromEntries(parts),
    'xl/workbook.xml': `<workbook xmlns:r="r"><workbookPr date1904="${Number(from1904)}"/><sheets>
      ${each((name, at) => `<sheet name="${name}" state="${state(name)}" r:id="r${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>
      ${each((_, at) => `<Relationship Id="r${at}" Type="x/worksheet" Target="worksheets/sheet${at}.xml"/>`)}
      </Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;days&quot;"/></numFmts>
      <cellXfs><xf numFmtId="164"/><xf numFmtId="22"/><xf numFmtId="10"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text.replaceAll('&', '&amp;')}</t></si>`).join('')}</sst>`,
  });
}
