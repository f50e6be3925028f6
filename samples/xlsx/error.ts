/** A workbook can't be read or written. Where its XML is at fault, the library's error is the `cause`. */
export class WorkbookError extends Error {
  override name = 'WorkbookError';
}
