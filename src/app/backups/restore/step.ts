import { eq } from "drizzle-orm";
import { users } from "../../../../drizzle/accounts.ts";
import { type Actor, may } from "../../../core/access/permissions.ts";
import { type App, dbContextOf } from "../../../core/app.ts";
import { changeSite } from "../../../core/change.ts";
import { found, Refusal } from "../../../core/errors.ts";
import { writeObject } from "../../../core/stored-objects.ts";
import { audit } from "../../../features/accounts/audit/log.ts";
import { reserveCommentIds } from "../../../features/comments/store.ts";
import { CATALOG, KINDS, type Kind } from "../../transfer/catalog.ts";
import type { Verdict } from "../../transfer/import/batch.ts";
import type { Exported } from "../../transfer/kind.ts";
import { STORED_KINDS } from "../../transfer/kinds/index.ts";
import { type Report, type RestoreData, readState, type Stage } from "../state.ts";
import { type Contents, readContents, reportKey, trackOf } from "../store.ts";
import { isUploadKind } from "../uploads.ts";
import { recordsOf, type Stored } from "./records.ts";
import { restoreUpload } from "./uploads.ts";

/** People name their pictures, and the other images name who uploaded them. So images come twice, the pictures first. */
const STAGES: Stage[] = ["avatars", "people", ...KINDS.filter((kind) => kind !== "people")];

const kindOf = (stage: Stage): Kind => (stage === "avatars" ? "media" : stage);

const PERSON_FIELDS = ["author", "editor", "user"];
/** Keeps a batch's transaction short. A larger record goes alone. */
const BATCH_BYTES = 1_000_000;
const IMAGES_A_STEP = 10;
/** They must fit in the job's row. */
const NOTES = { most: 30, characters: 300 };

/** Hands one batch of a backup to the importers, which know what they have already taken. */
export async function continueRestore(app: App, data: RestoreData): Promise<RestoreData | undefined> {
  const [contents, user] = await Promise.all([readContents(app, data.id), restoringOwner(app, data.userId)]);
  if (!contents) throw new Refusal(422, "The backup is gone from the bucket.");
  const next = nextPiece(contents, data.stage, data.piece);
  if (!next) return finish(app, user, data);
  if (data.stage === STAGES[0] && data.piece + data.offset === 0) await reserveComments(app, contents);

  const { stage, piece } = next;
  const kind = kindOf(stage);
  const { key, size } = found(trackOf(contents, kind).pieces[piece]);
  const avatars = stage === "avatars" && (await avatarsIn(app, contents));
  const stored = await recordsOf(app, kind, key, data.offset);
  const batch = takeBatch(avatars ? stored.filter(({ record }) => avatars.has(record.source)) : stored, kind, data);
  const records = batch.map(({ record }) => withOwnUsernames(record, data.renamed));
  const verdicts = await restoreBatch(app, user, data.id, kind, records);

  const offset = batch.at(-1)?.end ?? size;
  const place = offset < size ? { stage, piece, offset } : { stage, piece: piece + 1, offset: 0 };
  const total = KINDS.reduce((sum, each) => sum + trackOf(contents, each).count, 0);
  const share = Math.min(1, data.share + (avatars ? 0 : records.length / total));
  return { ...withVerdicts(data, kind, records, verdicts), ...place, share };
}

async function restoringOwner({ db }: App, id: number): Promise<Actor> {
  const [user] = await db.select().from(users).where(eq(users.id, id));
  if (user && may(user, "move the site") && user.suspendedAt === null) return user;
  throw new Refusal(422, "Whoever started this restore is no longer an owner. Start it again.");
}

/** Readers can comment as soon as the posts are back, and must not take the ids of the comments that are still to come. */
async function reserveComments(app: App, contents: Contents): Promise<void> {
  const piece = trackOf(contents, "comments").pieces.at(-1);
  const last = piece && [...(await recordsOf(app, "comments", piece.key))].at(-1);
  if (last) await changeSite(app, ({ tx }) => reserveCommentIds(tx, Number(last.record.id)));
}

/** Passes over the stages that have nothing left. */
function nextPiece(contents: Contents, stage: Stage, piece: number): { stage: Stage; piece: number } | undefined {
  if (piece < trackOf(contents, kindOf(stage)).pieces.length) return { stage, piece };
  const following = STAGES[STAGES.indexOf(stage) + 1];
  return following && nextPiece(contents, following, 0);
}

async function avatarsIn(app: App, contents: Contents): Promise<Set<unknown>> {
  const avatars = new Set<unknown>();
  for (const { key } of trackOf(contents, "people").pieces)
    for (const { record } of await recordsOf(app, "people", key)) avatars.add(record.avatar);
  return avatars;
}

function takeBatch(stored: Iterable<Stored>, kind: Kind, { offset }: RestoreData): Stored[] {
  const most = kind === "media" ? IMAGES_A_STEP : CATALOG[kind].batchSize;
  const batch: Stored[] = [];
  for (const next of stored) {
    if (batch.length > 0 && next.end - offset > BATCH_BYTES) break;
    if (batch.push(next) === most) break;
  }
  return batch;
}

function withOwnUsernames(record: Exported, renamed: RestoreData["renamed"]): Exported {
  const changes = PERSON_FIELDS.flatMap((field) =>
    renamed.flatMap(([from, to]) => (record[field] === from ? [[field, to]] : [])),
  );
  return { ...record, ...Object.fromEntries(changes) };
}

async function restoreBatch(app: App, user: Actor, id: string, kind: Kind, items: Exported[]): Promise<Verdict[]> {
  if (!isUploadKind(kind))
    return found(STORED_KINDS[kind].importBatch)(app, user, { items, dryRun: false, isRestore: true });
  const verdicts: Verdict[] = [];
  for (const record of items) verdicts.push(await restoreUpload(app, user, { kind, record, backupId: id }));
  return verdicts;
}

function withVerdicts(before: RestoreData, kind: Kind, records: Exported[], verdicts: Verdict[]): RestoreData {
  const data = structuredClone(before);
  for (const [index, record] of records.entries()) {
    const { outcome, reason, notes = [], username } = found(verdicts[index]);
    if (outcome === "imported") data.added[kind] = (data.added[kind] ?? 0) + 1;
    if (outcome === "skipped") data.skipped++;
    if (username && username !== record.username) data.renamed.push([String(record.username), username]);

    const name = record.title ?? record.username ?? record.name;
    const subject = name ? `${CATALOG[kind].label}, “${name}”` : CATALOG[kind].label;
    const said = [...(reason ? [reason] : []), ...notes].map((text) => `${subject}: ${text}`);
    const lines = said.map((line) => line.slice(0, NOTES.characters).toWellFormed());
    // What was left out comes before what is only worth knowing.
    data.notes = [...new Set(reason ? [...lines, ...data.notes] : [...data.notes, ...lines])].slice(0, NOTES.most);
  }
  return data;
}

async function finish(
  app: App,
  user: Actor,
  { id, startedAt, added, skipped, notes }: RestoreData,
): Promise<undefined> {
  const report: Report = { id, startedAt, finishedAt: app.clock.now(), added, skipped, notes };
  await writeObject(app, reportKey((await readState(app.db)).setUpAt), JSON.stringify(report));
  await audit(dbContextOf(app), user, "restored a backup", id);
  return undefined;
}
