import { type SQL, sql } from "drizzle-orm";
import { events } from "../../../../drizzle/jobs.ts";
import { site } from "../../../../drizzle/site.ts";
import type { Database } from "../../../core/database/index.ts";
import { numberOf } from "../../../core/database/sql.ts";
import { found } from "../../../core/errors.ts";
import type { SiteEvent } from "../../../core/events.ts";
import { MINUTE } from "../../../core/time.ts";
import { KINDS, type Kind } from "../../transfer/catalog.ts";
import { ROWS, readPart } from "../../transfer/export/parts.ts";
import type { Exported } from "../../transfer/kind.ts";
import { STORED_KINDS } from "../../transfer/kinds/index.ts";
import type { Tracks } from "../store.ts";
import { isUploadKind } from "../uploads.ts";
import type { UploadMeter } from "./upload-meter.ts";

// How a backup has no dangling reference, although it takes no lock. A record refers only to the kinds before its own,
// and ids only rise. Each step reads one snapshot of the database, and reads a kind only once it has every row that the
// snapshot has of the kinds before. So whatever a record names is in the backup, even if it is deleted a moment later.

/** The settings name the front page, so here they come after the posts. */
const ORDER: Kind[] = [...KINDS.filter((kind) => kind !== "settings"), "settings"];

/** What that does not cover: posts name a tag by its name, and an image names its uploader, who is read after it. */
const UPSETTING: SiteEvent["type"][] = ["term.changed", "user.deleted"];

/** A step ends once it has read this much. */
export const STEP_LIMITS = { records: 5000, characters: 2_000_000 };

/** How far a backup has read. */
export interface Position {
  /** The last id of each kind. */
  cursors: Partial<Record<Kind, number>>;
  /** How many upsetting events its first snapshot had. */
  upsets?: number;
  /** Whether all the uploads that are still to come were made after the backup began. */
  isPastUploads?: boolean;
}

interface Snapshot {
  position: Position;
  records: Map<Kind, Exported[]>;
  isLast: boolean;
  /** Of all ids, how many have been passed, from 0 to 1. */
  share: number;
}

interface Begun {
  startedAt: number;
  /** What it holds so far. */
  tracks: Tracks;
}

async function readMarks(tx: Database, { cursors }: Position, { startedAt, tracks }: Begun) {
  // A write's time is taken before it commits, and by another machine's clock.
  const happened = (types: SiteEvent["type"][]): SQL =>
    sql`select count(*) from ${events} where ${events.createdAt} > ${startedAt - MINUTE} and ${events.type} in ${types}`;
  const hasGained = (kind: Kind): SQL => {
    const { id } = STORED_KINDS[kind];
    return sql`(select count(*) from ${id.table} where ${id} <= ${cursors[kind] ?? 0}) > ${tracks[kind]?.count ?? 0}`;
  };
  const lastIds = ORDER.map((kind) => {
    const { id } = STORED_KINDS[kind];
    return [kind, numberOf(sql`select max(${id}) from ${id.table}`)];
  });
  const [marks] = await tx
    .select({
      lastIds: Object.fromEntries(lastIds) as Record<Kind, SQL<number>>,
      upsets: numberOf(happened(UPSETTING)),
      // An imported post or comment keeps its id, which may be one that the backup has passed.
      passedOver: numberOf(
        sql`if((${happened(["import.public"])}) > 0, ${hasGained("posts")} or ${hasGained("comments")}, 0)`,
      ),
    })
    .from(site);
  return found(marks);
}

/** The next records. `tx` must be a transaction. Gives nothing if the backup has to start again. */
export async function readSnapshot(
  tx: Database,
  before: Position,
  begun: Begun,
  meter: UploadMeter,
): Promise<Snapshot | undefined> {
  const { lastIds, upsets, passedOver } = await readMarks(tx, before, begun);
  if (passedOver || upsets !== (before.upsets ?? upsets)) return undefined;

  const cursors = { ...before.cursors };
  const records = new Map<Kind, Exported[]>();
  const room = { ...STEP_LIMITS };
  const hasMore = (kind: Kind): boolean => (cursors[kind] ?? 0) < lastIds[kind];
  const nextKind = (): Kind | undefined => ORDER.find(hasMore);
  for (let kind = nextKind(); kind && room.records > 0 && room.characters > 0; kind = nextKind()) {
    const cursor = cursors[kind] ?? 0;
    const most = Math.min(room.records, ROWS);
    const rows = isUploadKind(kind) ? await meter.take(tx, kind, cursor, most) : most;
    if (rows === 0) break;
    const { items, lastId, isLast } = await readPart(tx, kind, { cursor, rows, passwords: true });
    cursors[kind] = isLast ? lastIds[kind] : lastId;
    records.set(kind, [...(records.get(kind) ?? []), ...items]);
    room.records -= items.length;
    room.characters -= JSON.stringify(items).length;
  }
  const sum = (ids: Position["cursors"]): number => Object.values(ids).reduce((total, id) => total + id, 0);
  const share = Math.min(1, sum(cursors) / sum(lastIds));
  const isPastUploads = before.isPastUploads || !ORDER.filter(isUploadKind).some(hasMore);
  return { position: { cursors, upsets, isPastUploads }, records, isLast: !nextKind(), share };
}
