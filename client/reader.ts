// All that a stranger's browser runs. No page needs it.
const remembered = /flyleaf_details=([^;]+)/.exec(document.cookie)?.[1];
const guest = document.querySelector(".guest");
const field = (name: string): HTMLInputElement | null | undefined => guest?.querySelector(`#field-${name}`);

if (remembered && !field("name")?.value) {
  for (const [name, value] of new URLSearchParams(decodeURIComponent(remembered)))
    field(name)?.setAttribute("value", value);
  field("remember")?.setAttribute("checked", "");
  field("name-hint")?.setAttribute("hidden", "");
}

// A submenu closes by itself only when another opens.
for (const type of ["click", "keyup"]) {
  addEventListener(type, ({ key, target }: Partial<KeyboardEvent>) => {
    const open = document.querySelector(".submenu[open]");
    if (key === "Escape") open?.querySelector("summary")?.focus();
    if (key === "Escape" || !open?.contains(target as Node)) open?.removeAttribute("open");
  });
}

// The server leaves out a view that comes with a session, so a member's goes without cookies.
function countView(credentials?: RequestCredentials): void {
  const body = JSON.stringify({ path: location.pathname, referrer: document.referrer });
  const send = () => fetch("/-/view", { method: "POST", body, credentials, keepalive: true });
  if (
    !document.querySelector("script[data-views]") ||
    (navigator as { globalPrivacyControl?: boolean }).globalPrivacyControl
  )
    return;
  // A page that the browser prepares ahead may never be looked at.
  if ((document as { prerendering?: boolean }).prerendering) document.addEventListener("prerenderingchange", send);
  else void send();
}

if (!document.cookie.includes("flyleaf_signed_in=1")) countView();
else void import("./reader/signed-in.ts").then(({ isReader }) => isReader && countView("omit"));
