export const SUBSCRIBE_PATH = "/-/subscribe";
export const CONFIRM_PATH = "/-/subscribe/confirm";
export const UNSUBSCRIBE_PATH = "/-/unsubscribe";

export const confirmUrl = (origin: string, token: string): string => `${origin}${CONFIRM_PATH}/${token}`;

/** It needs no login and never expires. Opening it shows a button, and a POST to it unsubscribes. */
export const unsubscribeUrl = (origin: string, token: string): string => `${origin}${UNSUBSCRIBE_PATH}/${token}`;

/** RFC 8058's headers, from which a mail program makes its own "Unsubscribe" button. */
export function unsubscribeHeaders(origin: string, token: string): Record<string, string> {
  return {
    "List-Unsubscribe": `<${unsubscribeUrl(origin, token)}>`,
    "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
  };
}
