// Adds personal touches to a page that is cached for everyone. The server checks each right again.
interface Me {
  id: number;
  name: string;
  permissions: string[];
  phrases: Record<string, string>;
}

const isStaff = ({ permissions }: Me): boolean => permissions.includes("write own posts");

/** None of these phrases has more than one placeholder. */
function say({ phrases }: Me, key: string, value = ""): string {
  return (phrases[key] ?? "").replace(/\{\w+\}/g, () => (document.dir === "rtl" ? `\u2068${value}\u2069` : value));
}

function link(text: string, href: string): HTMLAnchorElement {
  return Object.assign(document.createElement("a"), { textContent: text, href });
}

function addAccountLinks(me: Me): void {
  const place = document.querySelector("[data-account-links]") ?? document.querySelector(".masthead nav");
  if (!place) return;
  for (const old of place.querySelectorAll('a[href="/login"], a[href="/register"]')) {
    const item = old.parentElement;
    (item?.matches("li") && item.children.length === 1 ? item : old).remove();
  }
  const links = [link(say(me, "account.hello", me.name), isStaff(me) ? "/admin" : "/account")];
  if (isStaff(me)) links.unshift(link(say(me, "staff.newPost"), "/admin/posts/new"));
  for (const each of links)
    (place.matches("ul, ol") ? place.appendChild(document.createElement("li")) : place).append(each);
}

function addEditLinks(me: Me): void {
  const { id, permissions } = me;
  for (const post of document.querySelectorAll<HTMLElement>("article[data-post]")) {
    if (!permissions.includes(post.dataset.author === String(id) ? "write own posts" : "edit all content")) continue;
    const path = `/admin/posts/${post.dataset.post}`;
    const line =
      post.querySelector(".meta") ??
      post.querySelector("header")?.appendChild(Object.assign(document.createElement("p"), { className: "meta" }));
    line?.append(link(say(me, "staff.edit"), path), link(say(me, "staff.delete"), `${path}/delete`));
  }
}

function commentAs(me: Me): void {
  const note = Object.assign(document.createElement("p"), {
    className: "hint",
    textContent: say(me, "comments.as", me.name),
  });
  document.querySelector(".guest")?.replaceWith(note);
}

function spamButton(me: Me, path: string): HTMLFormElement {
  const form = Object.assign(document.createElement("form"), { method: "post", action: `${path}/moderate` });
  form.append(
    Object.assign(document.createElement("input"), {
      type: "hidden",
      name: "back",
      value: `${location.pathname}${location.search}#comments`,
    }),
    Object.assign(document.createElement("button"), {
      name: "action",
      value: "spam",
      textContent: say(me, "staff.spam"),
      className: "link",
    }),
  );
  return form;
}

async function addModeration(me: Me, section: Element): Promise<void> {
  for (const comment of section.querySelectorAll(".comment")) {
    const path = `/admin/comments/${comment.id.replace("comment-", "")}`;
    comment
      .querySelector(".meta")
      ?.append(
        link(say(me, "staff.edit"), path),
        spamButton(me, path),
        link(say(me, "staff.delete"), `${path}/delete`),
      );
  }
  const query = `?status=pending&postId=${document.querySelector<HTMLElement>("article[data-post]")?.dataset.post}`;
  const { total } = await (await fetch(`/api/v1/comments${query}&limit=1`)).json();
  if (!total) return;
  const waiting = say(me, "staff.waiting", total.toLocaleString(document.documentElement.lang || undefined));
  section.querySelector("h2")?.after(Object.assign(link(waiting, `/admin/comments${query}`), { className: "reply" }));
}

const answer = await fetch("/api/v1/me");
const me: Me | undefined = answer.ok ? await answer.json() : undefined;
if (me) {
  addAccountLinks(me);
  addEditLinks(me);
  commentAs(me);
  const comments = document.querySelector("#comments");
  if (comments && me.permissions.includes("moderate comments")) await addModeration(me, comments);
}

/** A member, or someone whose session has ended. Staff are not counted as readers. */
export const isReader = me ? !isStaff(me) : answer.status === 401;
