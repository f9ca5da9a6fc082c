import { describe, expect, it, onTestFinished } from "vitest";
import { upload } from "../features/media/support.ts";
import { install } from "../features/themes/support.ts";
import { during } from "../support/faults.ts";
import { clock, freshSite } from "../support/site.ts";

const site = freshSite();

const bulk = (action, { id }) => site.owner.call("POST /posts/bulk", { action, ids: [id] });
const moderate = (action, { id }) => site.owner.call("POST /comments/bulk", { action, ids: [id] });
const guestComment = (post, body) =>
  site.call(`POST /posts/${post.id}/comments`, { name: "R", email: "r@example.com", body });
const announcements = async () =>
  (await site.sql("select subject_id from events where type = 'post.published' order by id")).map(
    (row) => row.subject_id,
  );

it("records what each write did, and empties the cache only where a reader could notice", async () => {
  const { owner } = site;
  const made = { post: await site.publish({ title: "Hello" }), image: await upload(owner) };
  const keep = (name, write) => async () => Object.assign(made, { [name]: await write() });
  const writes = [
    [keep("draft", () => site.publish({ status: "draft" })), "draft.changed", "hit"],
    [() => bulk("trash", made.draft), "draft.changed", "hit"],
    [() => bulk("restore", made.draft), "draft.changed", "hit"],
    [() => bulk("publish", made.draft), "post.published", "miss"],
    [() => bulk("publish", made.draft), "", "hit"],
    [() => site.revise(made.draft, { body: "New" }), "post.updated", "miss"],
    [() => bulk("trash", made.draft), "post.unpublished", "miss"],
    [() => bulk("restore", made.draft), "post.republished", "miss"],
    [() => site.revise(made.draft, { publishedAt: clock.in({ days: 1 }) }), "post.unpublished post.scheduled", "miss"],
    [() => bulk("trash", made.draft), "post.unscheduled", "miss"],
    [() => owner.call("DELETE /trash"), "post.deleted", "hit"],
    [keep("spam", () => guestComment(made.post, "Buy")), "comment.received", "hit"],
    [() => moderate("spam", made.spam), "comment.tidied", "hit"],
    [() => owner.call(`PATCH /comments/${made.spam.id}`, { body: "Sell" }), "comment.tidied", "hit"],
    [() => moderate("delete", made.spam), "comment.tidied", "hit"],
    [keep("comment", () => guestComment(made.post, "Hello")), "comment.received", "hit"],
    [() => moderate("approve", made.comment), "comment.approved", "miss"],
    [() => owner.call(`PATCH /comments/${made.comment.id}`, { body: "Hi" }), "comment.edited", "miss"],
    [() => owner.call(`PATCH /comments/${made.comment.id}`, { body: "Hi", status: "approved" }), "", "hit"],
    [
      () => owner.call(`POST /posts/${made.post.id}/comments`, { body: "Yes", parentId: made.comment.id }),
      "comment.received comment.approved",
      "miss",
    ],
    [() => moderate("spam", made.comment), "comment.removed", "miss"],
    [() => moderate("delete", made.comment), "thread.rearranged comment.tidied", "miss"],
    [() => owner.submit("/account"), "", "hit"],
    [() => owner.submit("/account", { commentMail: "false" }), "account.changed", "hit"],
    [() => owner.submit("/account", { bio: "A writer" }), "profile.changed", "miss"],
    [() => site.configure({ title: "Test blog" }), "", "hit"],
    [() => site.configure({ title: "Another" }), "settings.changed", "miss"],
    [() => owner.call(`PATCH /media/${made.image.id}`, { alt: "" }), "", "hit"],
    [() => owner.call(`DELETE /media/${made.image.id}`), "image.deleted", "hit"],
    [() => install(owner), "theme.added", "hit"],
    [() => install(owner), "theme.replaced", "miss"],
    [() => owner.call("DELETE /themes/plain"), "theme.deleted", "hit"],
  ];
  for (const [write, events, cache] of writes) {
    await site.get("/hello");
    const recorded = await site.eventsOf(write);
    expect.soft([recorded.join(" "), (await site.get("/hello")).cache], String(write)).toEqual([events, cache]);
  }
});

it("keeps events for a week", async () => {
  await site.publish();
  clock.advance({ days: 6 });
  await site.configure({ title: "Another" });
  clock.advance({ days: 2 });
  await site.cron();
  expect(await site.sql("select type from events")).toEqual([{ type: "settings.changed" }]);
});

describe("post.published", () => {
  const schedule = (duration) => site.publish({ publishedAt: clock.in(duration) });

  it("comes once when a scheduled post goes live, however far ahead that was", async () => {
    const { id } = await schedule({ days: 1, minutes: 1 });
    for (const duration of [{ hours: 12 }, { hours: 12 }]) {
      clock.advance(duration);
      await site.deliverJobs();
      expect(await announcements()).toEqual([]);
    }
    clock.advance({ minutes: 1 });
    const [message] = site.queue;
    await Promise.all([site.deliver(message), site.deliver(message), site.cron(), site.cron()]);
    await site.revise({ id }, { body: "Edited" });
    await site.cron();
    expect([await announcements(), await site.jobs()]).toEqual([[id], []]);
  });

  it("follows a new date, and does not come for a post that was taken back", async () => {
    const [moved, cancelled] = [await schedule({ hours: 1 }), await schedule({ hours: 1 })];
    await site.revise(moved, { publishedAt: clock.in({ hours: 2 }) });
    await bulk("unpublish", cancelled);
    for (const expected of [[], [moved.id]]) {
      clock.advance({ hours: 1 });
      await site.deliverJobs();
      expect(await announcements()).toEqual(expected);
    }
  });

  it("comes before an edit that gets there sooner than the job", async () => {
    const post = await schedule({ minutes: 1 });
    site.holdsJobs = true;
    clock.advance({ minutes: 1 });
    expect(await site.eventsOf(() => site.revise(post, { body: "Edited" }))).toEqual([
      "post.published",
      "post.updated",
    ]);
    expect(await site.eventsOf(() => site.deliverJobs())).toEqual([]);
  });

  it("comes once when the answer to its commit is lost", async () => {
    const { id } = await schedule({ minutes: 1 });
    clock.advance({ minutes: 1 });
    await during({ fault: "lose the answer", match: "^commit", times: 1 }, () => site.deliverJobs());
    clock.advance({ minutes: 1 });
    await site.deliverJobs();
    expect([await announcements(), await site.jobs()]).toEqual([[id], []]);
  });

  it("never comes for an imported post, but does for an imported draft that is published later", async () => {
    const items = [
      { source: "a", title: "Old", status: "published", publishedAt: "2020-01-01" },
      { source: "b", title: "Scheduled", status: "published", publishedAt: clock.in({ hours: 1 }) },
      { source: "c", title: "Trashed", status: "trash", trashedFrom: "published", publishedAt: "2020-01-01" },
      { source: "d", title: "Draft", status: "draft" },
    ];
    const [old, , trashed, draft] = (await site.owner.call("POST /import/posts", { items })).items;
    clock.advance({ days: 1 });
    await site.cron();
    await site.revise(old, { body: "Edited" });
    await bulk("restore", trashed);
    await bulk("publish", draft);
    expect(await announcements()).toEqual([draft.id]);
  });

  it("comes for what an earlier release had scheduled or drafted, and not for what it had published", async () => {
    const [old, edited, trashed] = [await site.publish(), await site.publish(), await site.publish()];
    const [scheduled, draft] = [await schedule({ hours: 1 }), await site.publish({ status: "draft" })];
    await bulk("trash", trashed);
    for (const statement of ["update posts set announced = null", "delete from events", "delete from jobs"])
      await site.sql(statement);
    const upgradedAt = (time) => site.sql("update flyleaf_migrations set finished_at = ? where id = 2", [time]);
    await upgradedAt(clock.now() + 1000);
    onTestFinished(() => upgradedAt(Date.now()));

    clock.advance({ hours: 2 });
    await site.cron();
    await site.revise(edited, { body: "Edited" });
    for (const [action, post] of [
      ["unpublish", old],
      ["publish", old],
      ["restore", trashed],
      ["publish", draft],
    ])
      await bulk(action, post);
    await site.cron();
    expect(await announcements()).toEqual([scheduled.id, draft.id]);
  });
});
