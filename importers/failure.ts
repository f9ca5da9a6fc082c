/** An error that the user can mend. Its message is one plain sentence, printed without a stack trace. */
export class Failure extends Error {}
