export const BACKUPS_PAGE = "/admin/backups";

export const backupPath = (id: string, action?: "restore" | "delete"): string =>
  `${BACKUPS_PAGE}/${id}${action ? `/${action}` : ""}`;

export const downloadPath = (id: string): string => `/api/v1/backups/${id}/zip`;
