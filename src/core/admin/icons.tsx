import type { JSX } from "hono/jsx/jsx-runtime";
import arrowDownUp from "lucide/dist/esm/icons/arrow-down-up.mjs";
import arrowUpRight from "lucide/dist/esm/icons/arrow-up-right.mjs";
import chartColumn from "lucide/dist/esm/icons/chart-column.mjs";
import circleUser from "lucide/dist/esm/icons/circle-user.mjs";
import databaseBackup from "lucide/dist/esm/icons/database-backup.mjs";
import fileText from "lucide/dist/esm/icons/file-text.mjs";
import image from "lucide/dist/esm/icons/image.mjs";
import inbox from "lucide/dist/esm/icons/inbox.mjs";
import layoutDashboard from "lucide/dist/esm/icons/layout-dashboard.mjs";
import listChecks from "lucide/dist/esm/icons/list-checks.mjs";
import listTree from "lucide/dist/esm/icons/list-tree.mjs";
import logOut from "lucide/dist/esm/icons/log-out.mjs";
import mailCheck from "lucide/dist/esm/icons/mail-check.mjs";
import menu from "lucide/dist/esm/icons/menu.mjs";
import messageCircle from "lucide/dist/esm/icons/message-circle.mjs";
import palette from "lucide/dist/esm/icons/palette.mjs";
import panelsTopLeft from "lucide/dist/esm/icons/panels-top-left.mjs";
import penLine from "lucide/dist/esm/icons/pen-line.mjs";
import send from "lucide/dist/esm/icons/send.mjs";
import settings from "lucide/dist/esm/icons/settings.mjs";
import signpost from "lucide/dist/esm/icons/signpost.mjs";
import tag from "lucide/dist/esm/icons/tag.mjs";
import upload from "lucide/dist/esm/icons/upload.mjs";
import users from "lucide/dist/esm/icons/users.mjs";
import x from "lucide/dist/esm/icons/x.mjs";

const ICONS = {
  arrowDownUp,
  arrowUpRight,
  chartColumn,
  circleUser,
  databaseBackup,
  fileText,
  image,
  inbox,
  layoutDashboard,
  listChecks,
  listTree,
  logOut,
  mailCheck,
  menu,
  messageCircle,
  palette,
  panelsTopLeft,
  penLine,
  send,
  settings,
  signpost,
  tag,
  upload,
  users,
  x,
};

export type IconName = keyof typeof ICONS;

/** Goes beside a label, so screen readers skip it. Its size and stroke come from the stylesheet. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="line-icon" viewBox="0 0 24 24" aria-hidden="true">
      {ICONS[name].map(([Shape, attributes]) => (
        <Shape {...attributes} />
      ))}
    </svg>
  );
}
