import { generalPhrase, unavailable } from "../../core/errors.ts";

export function storageFailed(cause: unknown): never {
  throw unavailable(
    generalPhrase("error.unexpected", "The file storage is not answering. Please try again in a moment."),
    cause,
  );
}
