// Adds personal touches to a page that is cached for everyone. The server checks each right again.
interface Me {
  id: number;
  name: string;
  permissions: string[];
}

function link(text: string, href: string): HTMLAnchorElement {
  return Object.assign(document.createElement("a"), { textContent: text, href });
}

function addEditLinks({ id, permissions }: Me): void {
  for (const post of document.querySelectorAll<HTMLElement>("article[data-post]")) {
    if (!permissions.includes(post.dataset.author === String(id) ? "write own posts" : "edit all content")) continue;
    const path = `/admin/posts/${post.dataset.post}`;
    const line =
      post.querySelector(".meta") ??
      post.querySelector("header")?.appendChild(Object.assign(document.createElement("p"), { className: "meta" }));
    line?.append(link("Edit", path), link("Delete", `${path}/delete`));
  }
}

function commentAs({ name }: Me): void {
  const note = Object.assign(document.createElement("p"), { className: "hint", textContent: `Commenting as ${name}.` });
  document.querySelector(".guest")?.replaceWith(note);
}

function spamButton(path: string): HTMLFormElement {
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
      textContent: "Spam",
      className: "link",
    }),
  );
  return form;
}

async function addModeration(section: Element): Promise<void> {
  for (const comment of section.querySelectorAll(".comment")) {
    const path = `/admin/comments/${comment.id.replace("comment-", "")}`;
    comment.querySelector(".meta")?.append(link("Edit", path), spamButton(path), link("Delete", `${path}/delete`));
  }
  const query = `?status=pending&postId=${document.querySelector<HTMLElement>("article.post")?.dataset.post}`;
  const { total } = await (await fetch(`/api/v1/comments${query}&limit=1`)).json();
  if (total > 0)
    section
      .querySelector("h2")
      ?.after(Object.assign(link(`${total} waiting for approval`, `/admin/comments${query}`), { className: "reply" }));
}

const answer = await fetch("/api/v1/me");
if (answer.ok) {
  const me: Me = await answer.json();
  const home = me.permissions.includes("write own posts") ? "/admin" : "/account";
  document.querySelector(".masthead nav")?.append(link(`Hello, ${me.name}`, home));
  addEditLinks(me);
  commentAs(me);
  const comments = document.querySelector("#comments");
  if (comments && me.permissions.includes("moderate comments")) await addModeration(comments);
}

export {};
