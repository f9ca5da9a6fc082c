/** The API gets the token alone, and a page a copy of the cookies alone, so that logging in or out does not last. */
export function send(site, route, details) {
  const [method, template] = route.split(" ");
  const filled = template.replace(/:(\w+)|\*/g, (whole, name = whole) => {
    if (details[name] === undefined) throw new Error(`The decision for ${route} gives no ${whole}.`);
    return details[name];
  });
  const path = filled + (details.query ?? "");
  const visitor = site.stranger();
  if (path.startsWith("/api/v1/")) {
    visitor.token = details.sender.token;
    return visitor.api(`${method} ${path.slice("/api/v1".length)}`, details.send);
  }
  visitor.cookies = new Map(details.sender.cookies);
  if (details.json) return visitor.request(path, { method, body: JSON.stringify(details.json) });
  return method === "POST" ? visitor.post(path, details.send) : visitor.request(path, { method });
}

export const DECISIONS = import.meta.glob("./decisions/*.ts", { eager: true, import: "default" });

/** The details of a request to the route that the owner may make. */
export async function allowedRequest(site, route) {
  const decisions = [Object.values(DECISIONS).find((feature) => route in feature)[route]].flat();
  const details = { sender: site.owner };
  for (const part of decisions.find(({ roles }) => roles.includes("owner")).parts) {
    Object.assign(details, typeof part === "function" ? await part(site, site.owner, details) : part);
  }
  return details;
}
