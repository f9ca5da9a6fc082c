import { expect, it } from "vitest";
import { WELCOME_POST } from "../../../../src/app/setup/welcome.ts";
import { sha256 } from "../../../../src/core/crypto.ts";
import { COMMENT_RENDER_VERSION, renderComment } from "../../../../src/features/comments/text.ts";
import { RENDER_VERSION } from "../../../../src/features/posts/content.ts";
import { renderBody } from "../../../../src/features/posts/render/index.ts";
import { INDEX_VERSION, searchEntryFor } from "../../../../src/features/search/entries.ts";

const SAMPLE = `${WELCOME_POST.body}
| C++ | 写真 |
| --- | ---- |
| www.example.com | https://example.com/a，然后 |

- [x] ~~Café~~ $$x^2$$

https://youtu.be/aqz-KE-bpKQ
`;

const mark = async (made) => (await sha256(JSON.stringify(made))).slice(0, 8);

// When a mark changes, raise that version, so that stored content is made again. Then record both here.
it("makes the same of a sample for as long as its version stays", async () => {
  expect({
    post: [RENDER_VERSION, await mark(await renderBody({ body: SAMPLE, format: "markdown", summary: "" }))],
    comment: [COMMENT_RENDER_VERSION, await mark(renderComment(SAMPLE).html)],
    search: [INDEX_VERSION, await mark(searchEntryFor({ title: "A title", text: SAMPLE }))],
  }).toEqual({ post: [4, "a87b1657"], comment: [2, "f9bd0143"], search: [2, "8c91803d"] });
});
