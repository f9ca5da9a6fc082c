/** An error that the user can mend. Its message is one plain sentence, shown without a stack trace. */
export class Failure extends Error {}

export interface Choice {
  value: string;
  label: string;
}

/** The import cannot start without a value for one of its options. The command names a flag, and a page shows a control. */
export class Question extends Failure {
  readonly option: string;
  /** Empty where the answer is typed. */
  readonly choices: Choice[];

  constructor(option: string, message: string, choices: Choice[] = []) {
    super(message);
    this.option = option;
    this.choices = choices;
  }
}
