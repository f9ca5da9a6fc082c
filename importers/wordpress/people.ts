import type { Found } from "../entry.ts";
import { plainLine, plainParagraphs } from "../plain-text.ts";
import type { Blog } from "./blog.ts";
import { idIn } from "./item.ts";
import { detached, field, type XmlElement } from "./xml.ts";

interface Author {
  login: string;
  id?: string;
  name?: string;
  email?: string;
  bio?: string;
}

/** Those that the export declares, and those that it only names as the creator of a post. */
export class Authors {
  readonly #byLogin = new Map<string, Author>();
  readonly #byId = new Map<string, Author>();

  declare(element: XmlElement): void {
    const text = (name: string): string => plainLine(field(element, `wp:author_${name}`));
    const author = detached({
      login: text("login") || text("display_name"),
      id: idIn(element, "wp:author_id"),
      name: text("display_name") || `${text("first_name")} ${text("last_name")}`.trim() || undefined,
      email: text("email") || undefined,
      bio: plainParagraphs(field(element, "wp:author_description")) || undefined,
    });
    if (!author.login) return;
    this.#byLogin.set(author.login.toLowerCase(), author);
    if (author.id) this.#byId.set(author.id, author);
  }

  creatorOf(item: XmlElement): string | undefined {
    const login = plainLine(field(item, "dc:creator"));
    const key = login.toLowerCase();
    if (key && !this.#byLogin.has(key)) this.#byLogin.set(detached(key), detached({ login }));
    return this.#byLogin.get(key)?.login;
  }

  withId(id: string): string | undefined {
    return this.#byId.get(id)?.login;
  }

  *findings(blog: Blog): Generator<Found<"people">> {
    for (const [key, { login, id, name, email, bio }] of this.#byLogin) {
      const page = `${blog.folder}/author/${key.replace(/[\s.]+/g, "-").replace(/[^\p{L}\p{N}_-]/gu, "")}`;
      const aliases = id ? [page, `/?author=${id}`] : [page];
      const record = { source: `${blog.key}/author/${key}`, username: login, name: name ?? login, email, bio, aliases };
      yield { kind: "people", place: record.name, record };
    }
  }
}
