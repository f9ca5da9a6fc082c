import { postPolicy } from "../../core/http/security-headers.ts";
import type { Settings } from "../../core/settings.ts";

export interface InlineStyle {
  html: string;
  /** The site's policy, which allows this one style element as well. */
  policy: string;
}

/** `directives` take the place of the site's own. */
export async function inlineStyle(
  settings: Settings,
  css: string,
  directives: Record<string, string> = {},
): Promise<InlineStyle> {
  // To CSS an escaped slash is a slash, and to HTML it is no end tag.
  const text = css.replace(/\r\n?/g, "\n").replace(/<\/(?=style)/gi, "<\\/");
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text))).toBase64();
  const policy = postPolicy(settings)
    .split("; ")
    .map((directive) => {
      const [name = ""] = directive.split(" ");
      if (name === "style-src") return `${directive} 'sha256-${hash}'`;
      return directives[name] ? `${name} ${directives[name]}` : directive;
    });
  return { html: `<style>${text}</style>`, policy: policy.join("; ") };
}
