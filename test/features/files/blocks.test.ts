import { parseRssFeed } from "feedsmith";
import { describe, expect, it } from "vitest";
import { mp3, mp4, pdf, uploadFile } from "../../support/files.ts";
import { freshSite, ORIGIN } from "../../support/site.ts";
import { upload } from "../media/support.ts";

const site = freshSite();

describe("a link to a file", () => {
  it("is a download block or a player when it is alone in a paragraph", async () => {
    const report = await uploadFile(site.owner, pdf("x".repeat(1_300_000)));
    const [audio, video] = [await uploadFile(site.owner, mp3(), "Dawn.mp3"), await uploadFile(site.owner, mp4())];
    const body = `[The \\<b> report](${report.path} "All of it")\n\n${audio.url}\n\n[Heron](${video.path}#t=5 "It waits")\n\nText.`;
    const post = await site.publish({ body });
    const page = await site.get("/a-post");
    expect(page.texts(".block-file figcaption > *:not(br)")).toEqual([
      "The <b> report",
      "PDF · 1.2 MB",
      "All of it",
      "Dawn",
      "MP3 · 1 kB",
    ]);
    expect(page.attrs(".block-file a[download]", "href")).toEqual([report.path, audio.path]);
    expect(page.attrs(".block-file audio[controls][preload=none]", "src")).toEqual([audio.path]);
    expect(page.attrs('.block-video video[width="640"][height="360"]', "src")).toEqual([`${video.path}#t=5`]);
    expect(page.attrs("link[rel=stylesheet]", "href").join()).toContain("blocks");
    expect(post.excerpt).toBe("Text.");

    await site.configure({ language: "fr" });
    expect((await site.get("/a-post")).texts(".block-file small")[0]).toBe("PDF · 1,2 Mo");
  });

  it("stays a link among words, in a list and as a button, and warns if the file is gone", async () => {
    const { path } = await uploadFile(site.owner);
    const link = `[Report](${path})`;
    const gone = `[Gone](/-/files/${"0".repeat(32)}/gone.pdf)`;
    const body = `See ${link}\n\n- ${link}\n\n- ${link}\n\n<p><a class="button" href="${path}">Get</a></p>\n\n${gone}`;
    const { html, warnings } = await site.owner.call("POST /render", { body, format: "markdown" });
    expect(html).not.toContain("block-file");
    expect(warnings).toEqual([expect.stringContaining("not in the library")]);
  });
});

describe("the feeds", () => {
  it("enclose a post's first audio of the library, with its true length and type", async () => {
    const [first, second] = [
      await uploadFile(site.owner, mp3("1"), "É&1.mp3"),
      await uploadFile(site.owner, mp3("22")),
    ];
    await site.configure({ iconId: (await upload(site.owner)).id });
    const foreign = '<audio src="https://example.com/a.mp3" data-type="audio/mpeg" data-bytes="5"></audio>';
    await site.publish({ title: "Link", body: `${foreign}\n\n[One](${first.path}#t=9)\n\n[Two](${second.path})` });
    await site.publish({ title: "Player", format: "html", body: `<audio><source src="${second.url}"></audio>` });
    await site.publish({
      title: "None",
      body: `${foreign}\n\nHear [this](${first.path}).\n\n    <audio data-bytes="1">`,
    });

    const feed = parseRssFeed((await site.get("/feed.xml")).text);
    const enclosure = ({ url, size }) => [{ url, length: size, type: "audio/mpeg" }];
    expect(feed.items.map(({ enclosures }) => enclosures)).toEqual([undefined, enclosure(second), enclosure(first)]);
    expect(feed.itunes).toMatchObject({ author: "Test blog", image: expect.stringMatching(/cover-1400x1400\.png$/) });
    expect((await site.get(feed.itunes.image.replace(ORIGIN, ""))).headers.get("Content-Type")).toBe("image/png");
    expect((await site.get("/feed.json")).json.items.at(-1).attachments).toEqual([
      { url: first.url, mime_type: "audio/mpeg", size_in_bytes: first.size },
    ]);
  });

  it("say nothing of podcasts on a blog without audio", async () => {
    await site.publish();
    expect((await site.get("/feed.xml")).text).not.toContain("itunes");
  });
});
