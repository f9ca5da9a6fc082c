import type { Role, User } from "../../../drizzle/accounts.ts";
import type { NavigationLink } from "../admin/sidebar.tsx";
import type { Public } from "../app.ts";
import { generalPhrase, phrase, Refusal } from "../errors.ts";

/** Who may do what. Every rule asks this table, and nothing else compares roles. */
export const PERMISSIONS = {
  "keep a profile and comment": ["owner", "admin", "editor", "author", "member"],
  "write own posts": ["owner", "admin", "editor", "author"],
  "edit all content": ["owner", "admin", "editor"],
  "moderate comments": ["owner", "admin", "editor"],
  "count subscribers": ["owner", "admin", "editor"],
  "manage subscribers": ["owner", "admin"],
  "send newsletters": ["owner", "admin", "editor"],
  "manage the site": ["owner", "admin"],
  "manage people": ["owner", "admin"],
  "manage owners": ["owner"],
  "move the site": ["owner"],
  "add code to the site": ["owner"],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof PERMISSIONS;

export interface Actor extends User {
  /** Absent when the request came with an API token. */
  sessionId?: string;
  /** When the API token of this request ends, if it does. */
  tokenExpiresAt?: number | null;
}

/** Routes that anyone may call. */
export interface Open extends Public {
  Variables: { visitor?: Actor };
}

/** Routes behind the sign-in. */
export interface SignedIn extends Public {
  Variables: { user: Actor; navigation(): Promise<NavigationLink[]> };
}

export function may(user: Pick<User, "role"> | undefined, permission: Permission): boolean {
  return user !== undefined && (PERMISSIONS[permission] as readonly Role[]).includes(user.role);
}

export function signInFirst(): Refusal {
  return new Refusal(401, phrase("error.logIn"));
}

export function authorize(user: Actor | undefined, permission: Permission): asserts user is Actor {
  if (!user) throw signInFirst();
  if (!may(user, permission))
    throw new Refusal(403, generalPhrase("error.forbidden", `Your role (${user.role}) may not ${permission}.`));
}

export function permissionsOf(user: Pick<User, "role">): Permission[] {
  return (Object.keys(PERMISSIONS) as Permission[]).filter((permission) => may(user, permission));
}

/** What it takes to make, change or remove someone of that role. */
export function permissionOver(role: Role): Permission {
  return role === "owner" ? "manage owners" : "manage people";
}

export function mayEdit(user: Actor | undefined, ownerId: number | null): boolean {
  return may(user, user?.id === ownerId ? "write own posts" : "edit all content");
}

export function authorizeEdit(user: Actor, ownerId: number | null): void {
  authorize(user, user.id === ownerId ? "write own posts" : "edit all content");
}
