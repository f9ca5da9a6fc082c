// All that a stranger's browser runs. No page needs it.
if (document.cookie.includes("flyleaf_signed_in=1")) void import("./reader/signed-in.ts");
