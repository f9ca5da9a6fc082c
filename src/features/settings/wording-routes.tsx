import { Hono } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import { authorize, type SignedIn } from "../../core/access/permissions.ts";
import { type AdminContext, adminPage } from "../../core/admin/page.tsx";
import { SearchBox, Tabs } from "../../core/admin/parts.tsx";
import { seeOther } from "../../core/http/flash.ts";
import { asOpened, changedValues, OPENED } from "../../core/http/form-changes.ts";
import { submit } from "../../core/http/forms.ts";
import { withQuery } from "../../core/http/paths.ts";
import { shippedLanguage } from "../../core/i18n/languages.ts";
import { counted } from "../../core/text/words.ts";
import { Field, type Form, Hidden, Submit } from "../../core/ui/form.tsx";
import { SETTINGS_TABS, SettingsTabs } from "./tabs.tsx";
import { listWordings, reword, type Wording } from "./wording.ts";

const PATH = SETTINGS_TABS.Wording.href;
const MAX_QUERY_LENGTH = 200;
const EXAMPLES = 4;

const under =
  (...prefixes: string[]) =>
  ({ key }: Wording): boolean =>
    prefixes.includes(key.split(".")[0] ?? "");

const GROUPS = [
  { name: "site", label: "Site", has: under("site", "menu", "list", "pager", "search") },
  { name: "posts", label: "Posts", has: under("post", "prose", "staff") },
  { name: "comments", label: "Comments", has: under("comments", "contact", "spam") },
  { name: "subscribing", label: "Subscribing", has: under("subscribe", "newsletter") },
  { name: "forms", label: "Forms", has: under("form", "invalid") },
  { name: "login", label: "Login", has: under("login", "register", "confirm", "reset") },
  { name: "account", label: "Account", has: under("account", "role", "picture", "sessions", "tokens") },
  { name: "errors", label: "Errors", has: under("error", "status", "resend") },
  { name: "mail", label: "Mail", has: under("mail") },
  { name: "reworded", label: "Reworded", has: ({ own }: Wording): boolean => own !== undefined },
];

const fold = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();

function matching(query: string): (wording: Wording) => boolean {
  const wanted = fold(query);
  return ({ key, english, standard, own }) =>
    [key, english, standard, own].some((text) => text && fold(text).includes(wanted));
}

/** A search is of all phrases, so it has no group. */
function choiceOf(c: AdminContext): { query: string; group?: (typeof GROUPS)[number]; path: string } {
  const query = (c.req.query("q") ?? "").trim().slice(0, MAX_QUERY_LENGTH).toWellFormed();
  const group = query ? undefined : (GROUPS.find(({ name }) => name === c.req.query("group")) ?? GROUPS[0]);
  return { query, group, path: withQuery(PATH, { q: query, group: group?.name }) };
}

function labelOf({ key, english = key, plural }: Wording): string {
  if (!plural) return english;
  const { form, numbers } = plural;
  const examples = numbers.slice(0, EXAMPLES).join(", ") + (numbers.length > EXAMPLES ? "…" : "");
  return `${english} (${examples ? `for ${examples}` : form})`;
}

function WordingField({ form, wording, language }: { form: Form; wording: Wording; language: string }): JSX.Element {
  const { name, key, standard, own } = wording;
  const hint = (
    <>
      <code>{key}</code>
      {standard === undefined && " Flyleaf itself does not use this phrase."}
      {standard !== undefined && own !== undefined && (
        <>
          {" "}
          Reworded from “<bdi lang={language}>{standard}</bdi>”
        </>
      )}
    </>
  );
  return <Field form={form} name={name} label={labelOf(wording)} hint={hint} lang={language} autocomplete="off" />;
}

function originOf(language: string): string {
  const name = (tag: string): string => new Intl.DisplayNames("en", { type: "language" }).of(tag) ?? tag;
  const shipped = shippedLanguage(language);
  if (!shipped) return `Flyleaf has no phrases in ${name(language)}, so readers get English until you reword them.`;
  return shipped === "en" ? "" : `The phrases in ${name(shipped)} are model-translated.`;
}

async function wordingPage(c: AdminContext, refused?: Form): Promise<Response> {
  authorize(c.var.user, "manage the site");
  const { settings } = await c.env.app.site();
  const { query, group, path } = choiceOf(c);
  const shown = (await listWordings(settings)).filter(group?.has ?? matching(query));
  const values = Object.fromEntries(shown.map(({ name, own, standard }) => [name, own ?? standard]));
  const form = refused ? { ...refused, values: { ...values, ...refused.values } } : { values: await asOpened(values) };
  const tabs = GROUPS.map(({ name, label }) => ({
    label,
    href: withQuery(PATH, { group: name }),
    current: name === group?.name,
  }));
  return adminPage(
    c,
    { title: "Wording", form },
    <div class="narrow">
      <SettingsTabs user={c.var.user} current="Wording" />
      <p class="hint">
        These are the words that readers and members see. {originOf(settings.language)} Keep each placeholder, such as{" "}
        <code>{"{name}"}</code>, and empty a field to get the standard phrase back. Your wording stays if you change the
        site's language.
      </p>
      <div class="toolbar">
        <SearchBox label="Find a phrase" query={query} />
        <Tabs label="Groups of phrases" tabs={tabs} />
      </div>
      {shown.length === 0 ? (
        <p class="empty">{query ? "No phrase has those words." : "Nothing is reworded."}</p>
      ) : (
        <form method="post" action={path}>
          {query && <p class="total">{counted(new Set(shown.map(({ key }) => key)).size, "phrase")}</p>}
          <Hidden form={form} name={OPENED} />
          {shown.map((wording) => (
            <WordingField form={form} wording={wording} language={settings.language} />
          ))}
          <Submit>Save the wording</Submit>
        </form>
      )}
    </div>,
  );
}

export const wordingRoutes = new Hono<SignedIn>()
  .get("/", (c) => wordingPage(c))
  .post("/", (c) =>
    submit(
      c,
      async (values) => {
        await reword(c.env.app, c.var.user, await changedValues(values));
        return seeOther(c, choiceOf(c).path, "Wording saved.");
      },
      (form) => wordingPage(c, form),
    ),
  );
