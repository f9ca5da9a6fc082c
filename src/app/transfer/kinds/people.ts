import type { SQL } from "drizzle-orm";
import { eq, inArray, like, or } from "drizzle-orm";
import type { User } from "../../../../drizzle/accounts.ts";
import { users } from "../../../../drizzle/accounts.ts";
import { media } from "../../../../drizzle/media.ts";
import { may } from "../../../core/access/permissions.ts";
import type { Database } from "../../../core/database/index.ts";
import { escapeLike } from "../../../core/database/sql.ts";
import { authorPath } from "../../../core/http/paths.ts";
import { freeSlug, slugify } from "../../../core/text/slug.ts";
import { iso } from "../../../core/time.ts";
import { audit } from "../../../features/accounts/audit/log.ts";
import { username as validUsername } from "../../../features/accounts/schemas.ts";
import { awaitDownloads } from "../downloads/uses.ts";
import { imagePath } from "../export/references.ts";
import type { Checked, Importer, Run, Verdict, Verdicts } from "../import/batch.ts";
import { once } from "../import/batch.ts";
import { imagesAt, timeOf } from "../import/lookups.ts";
import type { Arrival } from "../import/old-urls.ts";
import { keepOldUrls } from "../import/old-urls.ts";
import { isNewSite } from "../import/welcome.ts";
import type { Exported, StoredKind } from "../kind.ts";
import { personRecord } from "../records.ts";

async function personRecords(db: Database, range: SQL, passwords: boolean): Promise<Exported[]> {
  const rows = await db
    .select({ person: users, avatar: imagePath(users.avatarId) })
    .from(users)
    .where(range)
    .orderBy(users.id);
  return rows.map(({ person, avatar }) => ({
    source: `${person.username}:${person.createdAt}`,
    id: person.id,
    username: person.username,
    name: person.name,
    email: person.email,
    role: person.role,
    bio: person.bio,
    website: person.website,
    avatar,
    commentMail: person.commentMail,
    passwordHash: passwords ? person.passwordHash : undefined,
    emailConfirmedAt: iso(person.emailConfirmedAt),
    suspendedAt: iso(person.suspendedAt),
    createdAt: iso(person.createdAt),
  }));
}

type Person = Checked<typeof personRecord> & { avatarId?: number };

const usernameFrom = (name: string): string => [...slugify(name)].slice(0, 25).join("") || "author";

const usernameFor = ({ username, name }: Person): string =>
  validUsername.safeParse(username).data ?? usernameFrom(username || name);

/** Without what may differ between two spellings of one name: case, Latin accents, spaces and light punctuation. */
const folded = (name: string): string =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/(?<=\p{Script=Latin})\p{M}+|[\s.,'’_-]/gu, "");

/**
 * A username that was made from a name drops its end and its symbols, so different names can give the same one. It
 * shows who someone is only if nothing was dropped from either name.
 */
function isCalled(user: User, person: Person): boolean {
  const [username, given] = [usernameFor(person), person.username || person.name];
  if (validUsername.safeParse(person.username).success) return user.username === username;
  if (user.username.replace(/-\d+$/, "") !== username && user.username !== username) return false;
  if (folded(user.name) === folded(given)) return true;
  return user.username === username && folded(username) === folded(given) && usernameFrom(user.name) !== username;
}

/** Anyone can register a name or type an address. Only staff, or a confirmed address, shows who someone is. */
function namesake(person: Person, rivals: User[]): User | undefined {
  const isStaff = (user: User): boolean => may(user, "write own posts");
  const createdAt = Date.parse(person.createdAt ?? "");
  return (
    rivals.find((user) => person.email && user.email === person.email && (isStaff(user) || user.emailConfirmedAt)) ??
    rivals.find(
      (user) =>
        isCalled(user, person) && ((isStaff(user) && may(person, "write own posts")) || user.createdAt === createdAt),
    )
  );
}

/** Pages name an author's id. On a site with posts, a free one may be that of someone deleted, whom revisions name. */
async function keptId(tx: Database, { id }: Person): Promise<number | undefined> {
  return id && (await tx.$count(users, eq(users.id, id))) === 0 && (await isNewSite(tx)) ? id : undefined;
}

async function place(run: Run, person: Person): Promise<{ user: Pick<User, "id" | "username">; isNew: boolean }> {
  const { tx, now } = run;
  const wanted = usernameFor(person);
  const rivals = await tx
    .select()
    .from(users)
    .where(or(like(users.username, `${escapeLike(wanted.slice(0, 50))}%`), eq(users.email, person.email ?? "")));
  const { bio, website, commentMail, avatarId, role, passwordHash } = person;
  const createdAt = timeOf(run, person.createdAt);
  const profile = {
    name: person.name || wanted,
    bio,
    website,
    commentMail,
    avatarId,
    createdAt: createdAt ?? now,
    updatedAt: now,
  };

  const known = namesake(person, rivals);
  if (known) {
    // Setup makes the owner's account without a bio or picture, so a restore fills in its untouched profile.
    const isBlank = known.id === run.user.id && known.updatedAt === known.createdAt;
    if (isBlank && createdAt !== undefined) await tx.update(users).set(profile).where(eq(users.id, known.id));
    return { user: known, isNew: false };
  }

  const isTaken = (each: string): boolean => rivals.some((user) => user.username === each);
  const username = isTaken(wanted) ? freeSlug(wanted.slice(0, 50), isTaken) : wanted;
  const email = rivals.some((user) => user.email === person.email) ? null : person.email;
  const standing = {
    emailConfirmedAt: email ? timeOf(run, person.emailConfirmedAt) : null,
    suspendedAt: timeOf(run, person.suspendedAt),
  };
  const row = { ...profile, ...standing, id: await keptId(tx, person), username, email, role, passwordHash };
  const { insertId } = await tx.insert(users).values(row);
  // The local database gives no insert id for a row that names its own.
  const id = row.id ?? Number(insertId);
  // An avatar is imported before its person, so it was stored with the importing owner as its uploader.
  if (avatarId) await tx.update(media).set({ uploaderId: id }).where(eq(media.id, avatarId));
  return { user: { id, username }, isNew: true };
}

async function storePeople(run: Run, people: Person[]): Promise<Verdicts> {
  const imageAt = await imagesAt(
    run.tx,
    people.map(({ avatar }) => avatar),
  );
  const verdicts: Verdicts = new Map();
  const arrivals: Arrival[] = [];
  const added: string[] = [];
  for (const person of people) {
    const { user, isNew } = await place(run, { ...person, avatarId: imageAt(person.avatar) });
    const verdict: Verdict = { outcome: isNew ? "imported" : "present", id: user.id };
    if (user.username !== person.username.toLowerCase())
      verdict.notes = [`Here, this is the account “${user.username}”.`];
    if (isNew) added.push(user.username);
    if (isNew && person.awaitedAvatar)
      await awaitDownloads(run, [{ place: "avatar", rowId: user.id, source: person.awaitedAvatar }]);
    verdicts.set(person.origin, verdict);
    arrivals.push({ aliases: [...person.aliases, authorPath(person)], path: authorPath(user), verdict });
  }
  await keepOldUrls(run.tx, arrivals);
  if (added.length > 0) await audit(run, run.user, "imported people", added.join(", "));
  return verdicts;
}

const storeNewPeople = once("people", personRecord, storePeople, users.id);

/** Each receipt gives the username that later records must use for that person. */
const importPeople: Importer = async (app, user, batch) => {
  const receipts = await storeNewPeople(app, user, batch);
  const accounts = await app.db
    .select({ id: users.id, username: users.username })
    .from(users)
    .where(
      inArray(
        users.id,
        receipts.flatMap(({ id }) => id ?? []),
      ),
    );
  return receipts.map((receipt) => ({ ...receipt, username: accounts.find(({ id }) => id === receipt.id)?.username }));
};

export const peopleKind: StoredKind = {
  tables: [users],
  leftOut: { "users.updated_at": "It becomes the time of the import." },
  id: users.id,
  exportRecords: personRecords,
  importBatch: importPeople,
};
