import type { JSX } from "hono/jsx/jsx-runtime";

export function RenderWarnings({ warnings }: { warnings: string[] }): JSX.Element {
  return (
    <div class="notice warning render-warnings" role="status" hidden={warnings.length === 0}>
      Readers will not see all of this as it is written:
      <ul>
        {warnings.map((warning) => (
          <li dir="auto">{warning}</li>
        ))}
      </ul>
    </div>
  );
}
