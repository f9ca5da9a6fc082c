import { raw } from "hono/html";
import type { Child } from "hono/jsx";
import type { Site } from "../../../core/site.ts";
import { COLUMN_WIDTH } from "./simplify.ts";
import { buttonStyle, COLOURS, darkStyles, readableAccent, SANS, SERIF } from "./styles.ts";

/** All that a mail says around the post's text. Every URL is absolute. */
export interface Frame {
  site: Site;
  url: string;
  title: string;
  summary: string;
  /** What a list of mails shows after the subject. */
  excerpt: string;
  byline: string;
  logo?: { src: string; width: number; height: number };
  image?: { src: string; alt: string; caption: string; width: number };
  hasMaths: boolean;
  takesComments: boolean;
}

export interface Contents {
  body: string;
  isShortened: boolean;
  unsubscribeUrl: string;
}

const { ink, soft, line } = COLOURS;
const SMALL = `color:${soft};font:14px/1.5 ${SANS}`;

/** Tables and inline styles, since that is all that Outlook lays out. */
export function frameHtml(frame: Frame, { body, isShortened, unsubscribeUrl }: Contents): string {
  const { site, url, title, summary, image, logo } = frame;
  const { settings, words } = site;
  const { t } = words;
  const accent = readableAccent(settings.accentColor, "light");
  const Quiet = ({ href, children }: { href: string; children: Child }) => (
    <a href={href} class="soft" style={`color:${soft}`}>
      {children}
    </a>
  );
  const Button = ({ href, children }: { href: string; children: Child }) => (
    <p style="margin:32px 0;text-align:center">
      <a href={href} style={buttonStyle(accent)}>
        {children}
      </a>
    </p>
  );
  const article = (
    <>
      <p
        class="line"
        style={`margin:0 0 32px;padding:0 0 20px;border-bottom:1px solid ${line};font:600 17px/1.3 ${SANS}`}
      >
        <a href={site.url} class="ink" style={`color:${ink};text-decoration:none`}>
          {logo ? <img {...logo} alt={settings.title} style="border:0;vertical-align:middle" /> : settings.title}
        </a>
      </p>
      <h1 dir="auto" style="margin:0 0 12px;font-size:32px;line-height:1.2">
        <a href={url} class="ink" style={`color:${ink};text-decoration:none`}>
          {title}
        </a>
      </h1>
      {summary && (
        <p dir="auto" class="soft" style={`margin:0 0 12px;color:${soft};font-size:20px;line-height:1.4`}>
          {summary}
        </p>
      )}
      <p class="soft" style={`margin:0 0 28px;${SMALL}`}>
        {frame.byline} · <Quiet href={url}>{t("newsletter.online")}</Quiet>
      </p>
      {image && (
        <div style="margin:0 0 28px;text-align:center">
          <img src={image.src} alt={image.alt} width={image.width} style="max-width:100%;height:auto;border:0" />
          {image.caption && (
            <div dir="auto" class="soft" style={`margin:8px 0;${SMALL}`}>
              {image.caption}
            </div>
          )}
        </div>
      )}
      {frame.hasMaths && (
        <p class="soft" style={`margin:0 0 20px;${SMALL}`}>
          <Quiet href={url}>{t("newsletter.formulas")}</Quiet>
        </p>
      )}
      <div dir="auto">{raw(body)}</div>
      {isShortened && <Button href={url}>{t("newsletter.rest")}</Button>}
      {!isShortened && frame.takesComments && <Button href={`${url}#comments`}>{t("comments.leave")}</Button>}
      <p class="soft line" style={`margin:40px 0 0;padding:20px 0 0;border-top:1px solid ${line};${SMALL}`}>
        {t("subscribe.why", { site: settings.title })} <Quiet href={unsubscribeUrl}>{t("subscribe.unsubscribe")}</Quiet>
        {settings.newsletterFooter.split("\n").flatMap((each) => (each ? [<br />, each] : []))}
      </p>
    </>
  );
  const page = (
    <html lang={words.language} dir={words.direction}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{title}</title>
        <style>{raw(darkStyles(readableAccent(settings.accentColor, "dark")))}</style>
      </head>
      <body class="ink" style="margin:0;background:#fff">
        <div style="display:none">{frame.excerpt}</div>
        {/* Gmail drops the html element, and its language and direction with it. */}
        <table role="presentation" width="100%" lang={words.language} dir={words.direction} style="table-layout:fixed">
          <tr>
            <td align="center" style="padding:28px 18px">
              {raw(`<!--[if mso]><table role="presentation" width="${COLUMN_WIDTH}"><tr><td><![endif]-->`)}
              <div
                class="ink"
                style={`max-width:${COLUMN_WIDTH}px;color:${ink};font:18px/1.6 ${SERIF};text-align:${words.direction === "rtl" ? "right" : "left"};word-wrap:break-word`}
              >
                {article}
              </div>
              {raw("<!--[if mso]></td></tr></table><![endif]-->")}
            </td>
          </tr>
        </table>
      </body>
    </html>
  );
  return `<!doctype html>${page}`;
}

export function frameText(frame: Frame, { body, isShortened, unsubscribeUrl }: Contents): string {
  const { site, url, title, summary, byline } = frame;
  const { t } = site.words;
  const paragraphs = [
    [title, summary, byline, url].filter(Boolean).join("\n"),
    frame.hasMaths && t("newsletter.formulas"),
    body,
    isShortened && `${t("newsletter.rest")}\n${url}`,
    `-- \n${t("subscribe.why", { site: site.settings.title })}\n${t("subscribe.unsubscribe")}: ${unsubscribeUrl}`,
    site.settings.newsletterFooter,
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}
