import { expect, it } from "vitest";
import { whyNotFetched } from "../../../src/app/transfer/downloads/hosts.ts";

// The rule is asked about strings. Nothing here makes a connection.

const HERE = "https://new.example";
const OLD = { site: ["https://www.old.example/blog"], platform: "wordpress" };

it.each([
  "https://old.example/a.jpg",
  "http://WWW.Old.Example./a.jpg",
  "https://cdn.old.example/a.jpg",
  "https://old.files.wordpress.com/a.jpg",
  "https://i0.wp.com/old.example/a.jpg",
])("allows %s", (url) => expect(whyNotFetched(url, OLD, HERE)).toBeUndefined());

it.each([
  "https://other.example/a.jpg",
  "https://bold.example/a.jpg",
  "https://old.example.other.example/a.jpg",
  "https://old.example:8443/a.jpg",
  "https://i0.wp.com:8443/a.jpg",
  "https://notwordpress.com/a.jpg",
  "https://miro.medium.com/a.jpg",
  "https://old.example@other.example/a.jpg",
  "https://name:secret@old.example/a.jpg",
  "ftp://old.example/a.jpg",
  "data:image/gif,a",
  "/a.jpg",
])("refuses %s", (url) => expect(whyNotFetched(url, OLD, HERE)).toBeTypeOf("string"));

const PRIVATE = `0.0.0.0 10.1.2.3 100.100.100.200 169.254.169.254 172.31.0.1 192.168.1.1 224.0.0.1 255.255.255.255
  2852039166 0xa9.0xfe.0xa9.0xfe 012.0.0.1 [::] [fe80::1] [fd00:ec2::254] [::ffff:10.0.0.1] [::ffff:127.0.0.1]
  [64:ff9b::a00:1] [2002:a00:1::] [2001::1] metadata.google.internal printer.local. intranet`.split(/\s+/);
const LOOPBACK = ["localhost", "LOCALHOST.", "blog.localhost", "127.0.0.1:8080", "127.1", "2130706433", "[::1]"];

const asOldSite = (host, here) => whyNotFetched(`http://${host}/a.jpg`, { site: [`http://${host}`] }, here);

it("refuses a private address, even when the export calls it the old site", () => {
  for (const host of PRIVATE)
    for (const here of [HERE, "http://localhost:8787"]) expect(asOldSite(host, here), host).toMatch(/private/);
});

it("allows loopback only to a site that is on loopback itself, and only the old site's port", () => {
  for (const host of LOOPBACK) {
    expect(asOldSite(host, HERE), host).toMatch(/private/);
    expect(asOldSite(host, "http://localhost:8787"), host).toBeUndefined();
  }
  const old = { site: ["http://127.0.0.1:8080"] };
  expect(whyNotFetched("http://127.0.0.1:8081/a.jpg", old, "http://localhost:8787")).toMatch(/neither/);
});

it("allows an old site that is known only by its public IP address", () => {
  for (const host of ["203.0.113.7", "172.32.0.1", "[2001:db8::1]"])
    expect(asOldSite(host, HERE), host).toBeUndefined();
});

it("gives an unknown platform no hosts", () => {
  for (const platform of ["markdown", "constructor", undefined])
    expect(whyNotFetched("https://i0.wp.com/a.jpg", { site: [], platform }, HERE)).toMatch(/neither/);
});
