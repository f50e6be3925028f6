/** What a cell holds. A `Date` has the cell's clock time as its UTC time, since a workbook has no time zone. */
export type CellValue = string | number | boolean | Date | TimeOfDay | Duration | CellError;

/** An error such as `#DIV/0!`, as distinct from a string with that text. */
export class CellError {
  constructor(readonly code: string) {}

  toJSON(): string {
    return this.code;
  }
}

/** A time with no date, counted from midnight. In JSON it is `10:30:00`. */
export class TimeOfDay {
  constructor(readonly milliseconds: number) {}

  toJSON(): string {
    return new Date(this.milliseconds).toISOString().slice(11, -1).replace('.000', '');
  }
}

/** Elapsed time, which may pass 24 hours. In JSON it is `PT36H30M0S`. */
export class Duration {
  constructor(readonly milliseconds: number) {}

  toJSON(): string {
    const length = Math.abs(this.milliseconds);
    const [hours, minutes] = [Math.floor(length / 3_600_000), Math.floor(length / 60_000) % 60];
    return `${this.milliseconds < 0 ? '-' : ''}PT${hours}H${minutes}M${(length % 60_000) / 1000}S`;
  }
}
