import { Refusal } from "../../src/core/errors.ts";
import type { Comment, Finding } from "../entry.ts";
import { skipped } from "../entry.ts";
import { Threads } from "../threads.ts";
import type { Blog } from "./blog.ts";
import { plainText } from "./markup.ts";
import { fromRoot, sourceOf, text, timeOf, type Values } from "./values.ts";

export class Comments {
  readonly #blog: Blog;
  readonly #postSources = new Map<string, string>();
  readonly #threads = new Threads();

  constructor(blog: Blog) {
    this.#blog = blog;
  }

  meet(post: Values): void {
    if (this.#blog.commented.has(text(post.id))) this.#postSources.set(text(post.id), sourceOf("post", post));
  }

  add(comment: Values): Generator<Finding> {
    const find = (parent: string): Finding => this.#find(comment, parent);
    return this.#threads.add({ id: text(comment.id), parent: parentOf(comment), find });
  }

  orphans(): Generator<Finding> {
    return this.#threads.orphans();
  }

  #find(comment: Values, parent: string): Finding {
    const place = `comment ${text(comment.id)}`;
    const skip = (reason: string, failed = false): Finding => skipped("Comments", place, reason, failed);
    const post = this.#postSources.get(text(comment.post_id));
    const member = this.#blog.members.get(text(comment.member_id));
    if (comment.status === "deleted") return skip("It was deleted.");
    if (!post) return skip("Its post was not imported.");
    try {
      const record: Comment = {
        source: `ghost:comment:${text(comment.id)}`,
        post,
        parent: parent ? `ghost:comment:${parent}` : null,
        status: comment.status === "published" ? "approved" : "pending",
        name: member?.name || "Anonymous",
        email: member?.email || null,
        body: plainText(fromRoot(text(comment.html))),
        createdAt: timeOf(comment.created_at),
      };
      if (!record.body) return skip("It is empty.");
      return { kind: "comments", place, record, notes: member ? [] : ["The export does not say who wrote it."] };
    } catch (error) {
      if (error instanceof Refusal) return skip(error.message, true);
      throw error;
    }
  }
}

function parentOf(comment: Values): string {
  return text(comment.in_reply_to_id) || text(comment.parent_id);
}
