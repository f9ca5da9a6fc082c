import { expect, it } from "vitest";
import { read } from "./reading.ts";

const page = (head) => `<!DOCTYPE html>\n<html><head>${head}</head></html>`;

it.each([
  [{ "posts.zip": "", "media/a.jpg": "" }, /a Tumblr export.*\/rss/],
  [
    { "a.txt": "AUTHOR: Cook\nTITLE: Tea\n-----\nBODY:\nHot\n-----\n--------\n" },
    /Movable Type or TypePad.*WordPress can/,
  ],
  [{ "a.csv": "id,web_title,status,web_audiences,content_html\n" }, /beehiiv.*RSS/],
  [{ "Tea 0123456789abcdef0123456789abcdef.html": "", "a.png": "" }, /Notion.*Markdown/],
  [{ "a.wpress": "package.json" }, /All-in-One WP Migration.*Tools → Export/],
  [{ "a.sql": "-- MySQL dump\nCREATE TABLE `wp_commentmeta` (" }, /a WordPress database.*Tools → Export/],
  [{ "a.sql": "CREATE TABLE `block_content` (" }, /a Drupal database.*rss\.xml/],
  [{ "a.sql": "CREATE TABLE `x1_assets` (" }, /a Joomla database.*format=feed/],
  [{ "a.sql": "INSERT INTO things VALUES (1);" }, /is a database.*feed/],
  [{ "[Content_Types].xml": "", "word/document.xml": "" }, /Word document.*paste/],
  [{ "a.pdf": "%PDF-1.7" }, /a PDF/],
  [{ "theme.xml": "<?xml version='1.0'?><!DOCTYPE html><html xmlns:b='x'><b:skin/></html>" }, /Blogger theme.*Back up/],
  [{ "a.html": page("<!-- This is Squarespace. -->") }, /Squarespace.*Export → WordPress/],
  [{ "a.html": page('<meta name="generator" content="Wix.com Website Builder"/>') }, /Wix.*blog-feed\.xml/],
  [{ "feed.xml": page("<title>Log in</title>") }, /a web page.*Download it again/],
  [{ "a.csv": "Email Address,First Name\na@example.com,A\nb@example.com,B\n" }, /list of email addresses.*Subscribers/],
  [{ "a.xml": "<things/>" }, /is not a WordPress export, .* an RSS or Atom feed/],
])("names %o, and what to try next", (files, message) => expect(read(files)).rejects.toThrow(message));
