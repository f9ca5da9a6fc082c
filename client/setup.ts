/** A zone can have two names, as Kolkata has, and this gives both as the one that the browser uses. */
function nameInBrowser(timeZone?: string): string | undefined {
  try {
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

const own = nameInBrowser();
const options = [...document.querySelectorAll<HTMLOptionElement>('[name="timeZone"] option')];
const match = options.find(({ value }) => value === own) ?? options.find(({ value }) => nameInBrowser(value) === own);
if (match) match.selected = true;

// The welcome post would stand above all the old blog's posts, as the latest.
const welcome = document.querySelector<HTMLInputElement>('[type="checkbox"][name="welcome"]');
const moving = document.querySelector<HTMLInputElement>('[type="checkbox"][name="moving"]');
moving?.addEventListener("change", () => {
  if (welcome && moving.checked) welcome.checked = false;
});
