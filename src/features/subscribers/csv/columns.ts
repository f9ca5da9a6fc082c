// What the exports of Substack, Ghost, Mailchimp, Buttondown and Flyleaf call their columns and their statuses.

/** The names of each column, as `plainName` leaves them. Where a file has several, the earlier one here is taken. */
const COLUMN_NAMES = {
  email: `email emailaddress subscriberemail emails emailaddresses mail emailadresse adresseemail courriel correo
    correoelectronico メールアドレス 邮箱 電子郵件 이메일 почта электроннаяпочта`,
  name: "name fullname displayname subscribername nom nombre nome naam 名前 姓名 이름 имя",
  firstName: "firstname fname givenname vorname prenom",
  lastName: "lastname lname familyname surname nachname",
  status: "status subscribertype subscriberstatus subscriptionstatus emailmarketingstatus",
  /** Buttondown keeps the status here, and Substack the plan. */
  type: "type",
  wantsMail: "subscribedtoemails subscribed",
  refusesMail: "emaildisabled unsubscribed",
  createdAt: `createdat creationdate optintime startdate subscribedat subscriptiondate created confirmtime joined joinedat
    joinedon joindate datejoined signedup signupdate subscribedon datesubscribed added dateadded`,
  consentedAt: "consentedat confirmtime subscriptiondate confirmedat",
  endedAt: "endedat",
  leftAt: "unsubtime unsubscriptiondate unsubscribedat deletedat",
  bouncedAt: "cleantime undeliverabilitydate",
  bounceReason: "bouncereason undeliverabilityreason",
};

export type Column = keyof typeof COLUMN_NAMES;
export type Columns = Partial<Record<Column, number>>;

export type ListedStatus = "active" | "unsubscribed" | "bounced";

/** "unconfirmed" is anyone who never agreed to mail, or is not to get it for now. */
const STATUS_NAMES = {
  // Buttondown's "churned", "unpaid" and the like have stopped paying, and still get the free mail.
  active: `active subscribed confirmed enabled regular free paid comped premium gifted trialed churning churned pastdue
    unpaid`,
  unsubscribed: "unsubscribed cancelled canceled inactive complained junk removed blocked blocklisted archived deleted",
  bounced: "bounced cleaned undeliverable invalid",
  unconfirmed: "pending unconfirmed unactivated nonsubscribed transactional spammy paused upcoming",
};

export type NamedStatus = keyof typeof STATUS_NAMES;

/** Without case, accents, spaces or punctuation. */
const plainName = (text: string): string =>
  text
    .slice(0, 100)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

const namesIn = (list: string): string[] => list.split(/\s+/).map(plainName);

const STATUSES = new Map(
  Object.entries(STATUS_NAMES).flatMap(([status, list]) => namesIn(list).map((name) => [name, status as NamedStatus])),
);

export const statusNamed = (text: string): NamedStatus | undefined => STATUSES.get(plainName(text));

/** Where the columns that Flyleaf knows stand in a row of names. */
export function columnsIn(cells: string[]): Columns {
  const names = cells.map(plainName);
  const found = Object.entries(COLUMN_NAMES).flatMap(([column, list]) => {
    const name = namesIn(list).find((each) => names.includes(each));
    return name ? [[column, names.indexOf(name)]] : [];
  });
  return Object.fromEntries(found);
}

/** A spreadsheet writes these in its own language when it saves a file again. */
const YES = new Set(namesIn("true yes y t 1 wahr vrai verdadero verdadeiro vero waar sant prawda истина"));
const NO = new Set(namesIn("false no n f 0 falsch faux falso onwaar falskt fałsz ложь"));

export function booleanIn(text: string): boolean | undefined {
  const word = plainName(text);
  return YES.has(word) || (NO.has(word) ? false : undefined);
}
