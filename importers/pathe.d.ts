// The package borrows its types from Node's, which this folder does not have.
declare module "pathe" {
  export function basename(path: string, ending?: string): string;
  export function dirname(path: string): string;
  export function extname(path: string): string;
  export function isAbsolute(path: string): boolean;
  export function join(...paths: string[]): string;
  export function matchesGlob(path: string, glob: string): boolean;
  export function parse(path: string): { dir: string; base: string; name: string; ext: string };
  export function relative(from: string, to: string): string;
  export function resolve(...paths: string[]): string;
}
