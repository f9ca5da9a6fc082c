import { bigint, customType } from "drizzle-orm/mysql-core";

/** Compared byte for byte. The default collation would take "resume" and "résumé" for one slug. */
export const exact = customType<{ data: string; config: { length: number }; configRequired: true }>({
  dataType: ({ length }) => `varchar(${length}) COLLATE utf8mb4_bin`,
});

/** Milliseconds since 1970 in UTC. MySQL rounds fractional DATETIMEs where MariaDB cuts them; integers agree. */
export const instant = (name: string) => bigint(name, { mode: "number" });
