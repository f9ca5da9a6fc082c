export { Failure } from "../importers/failure.ts";
