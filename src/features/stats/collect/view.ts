import type { Day } from "../days.ts";

/** A view as the queue carries it. Its three marks are hashes with the day's salt, and it holds no IP address. */
export interface View {
  day: Day;
  /** Decoded. It has the shape of a page's path, but whether that page exists is not known yet. */
  path: string;
  referrer: string;
  country: string;
  /** The same for all of a day's views from one IP address, */
  network: string;
  /** from one browser there, */
  visitor: string;
  /** and from that browser of this path. */
  reader: string;
}

/** The views that one isolate gathered in a second. */
export interface ViewMessage {
  /** A mark, by which a second delivery is known. */
  id: string;
  views: View[];
}

/** As in the column. A first letter says what kind of mark it is, so that one can be made from another. */
export const MARK_LENGTH = 22;

export const markAs = (kind: string, hash: string): string => kind + hash.slice(1, MARK_LENGTH);

/** The queues have names that the owner may choose, so a batch is known by what it holds. */
export const holdsViews = (batch: MessageBatch): batch is MessageBatch<ViewMessage> =>
  batch.messages.some(({ body }) => "views" in Object(body));
