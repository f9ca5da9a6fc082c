import { sql } from "drizzle-orm";
import { users } from "../../../drizzle/accounts.ts";
import { comments } from "../../../drizzle/comments.ts";
import type { Actor } from "../../core/access/permissions.ts";
import { authorize, may } from "../../core/access/permissions.ts";
import type { App } from "../../core/app.ts";
import { changeSiteInBulk } from "../../core/change.ts";
import { counted } from "../../core/text/words.ts";
import { audit } from "../../features/accounts/audit/log.ts";
import { placedColumns, removeComments } from "../../features/comments/store.ts";
import { deleteMessagesFrom } from "../../features/contact/messages.ts";
import { eraseSubscriber } from "../../features/subscribers/manage.ts";

declare module "../../core/events.ts" {
  interface Events {
    /** The comments that went with it have events of their own. */
    "email.erased": object;
  }
}

const BATCH = 100;

export interface Erased {
  comments: number;
  messages: number;
  /** Only for those who may know who is subscribed. */
  subscribers?: number;
}

export const describeErased = ({ comments, messages, subscribers }: Erased): string =>
  `${counted(comments, "comment")}${subscribers ? ", a subscription" : ""} and ${counted(messages, "message")}`;

/** The comments, contact messages and subscription of one address, and the comments of the account that has it. */
export async function eraseByEmail(app: App, user: Actor, email: string): Promise<Erased> {
  authorize(user, "moderate comments");
  const theirs = sql`${comments.email} = ${email} or ${comments.userId} = (select ${users.id} from ${users} where ${users.email} = ${email})`;
  for (let earlier = 0; ; earlier += BATCH) {
    const erased = await changeSiteInBulk(app, async (change) => {
      const { tx } = change;
      const batch = await tx.select(placedColumns).from(comments).where(theirs).limit(BATCH);
      await removeComments(change, batch);
      if (batch.length === BATCH) return undefined;
      const messages = await deleteMessagesFrom(tx, email);
      const subscribers = Number(await eraseSubscriber(change, email));
      const all = { comments: earlier + batch.length, messages, subscribers };
      change.record({ type: "email.erased" });
      await audit(change, user, "erased an address", describeErased(all));
      return all;
    });
    if (erased) return may(user, "manage subscribers") ? erased : { ...erased, subscribers: undefined };
  }
}
