import { parseHTML } from "linkedom";

export const ORIGIN = "https://blog.test";

/** A response, read. `texts("h2")` gives the text of each match, and `attrs("a", "href")` an attribute of each. */
async function answerOf(response) {
  const bytes = new Uint8Array(await response.arrayBuffer());
  const text = new TextDecoder().decode(bytes);
  let document;
  const all = (selector) => {
    document ??= parseHTML(text).document;
    return [...document.querySelectorAll(selector)];
  };
  return {
    status: response.status,
    headers: response.headers,
    location: response.headers.get("Location"),
    bytes,
    text,
    json: /[/+]json/.test(response.headers.get("Content-Type") ?? "") && text ? JSON.parse(text) : undefined,
    statements: Number(/db;desc="(\d+)"/.exec(response.headers.get("Server-Timing") ?? "")?.[1] ?? 0),
    cache: /cache;desc=(\w+)/.exec(response.headers.get("Server-Timing") ?? "")?.[1],
    all,
    texts: (selector) => all(selector).map((element) => element.textContent.replace(/\s+/g, " ").trim()),
    attrs: (selector, name) => all(selector).map((element) => element.getAttribute(name)),
    /** What a browser would send for the control of that name. */
    value: (name) => fieldsOf(all("body")[0]).findLast(([field]) => field === name)?.[1],
  };
}

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

function fieldsOf(form) {
  return [...form.querySelectorAll("input[name], textarea[name], select[name]")].flatMap((control) => {
    const name = control.getAttribute("name");
    if (control.tagName === "TEXTAREA") {
      // linkedom leaves a textarea's entities and first line break as they are.
      return [[name, control.textContent.replace(/^\n/, "").replace(/&(amp|lt|gt|quot|#39);/g, (_, e) => ENTITIES[e])]];
    }
    if (control.tagName === "SELECT") {
      const option = control.querySelector("option[selected]") ?? control.querySelector("option");
      return [[name, option?.getAttribute("value") ?? ""]];
    }
    const unticked = /checkbox|radio/.test(control.getAttribute("type")) && !control.hasAttribute("checked");
    return unticked ? [] : [[name, control.getAttribute("value") ?? ""]];
  });
}

const pairsOf = (values) =>
  Object.entries(values).flatMap(([name, value]) => [value].flat().map((each) => [name, String(each)]));

/** Someone with a browser that keeps cookies and runs no script, and perhaps an API token. */
export class Visitor {
  cookies = new Map();
  /** Sent with every request, as in `{ "CF-Connecting-IP": "192.0.2.1" }`. */
  headers = {};
  token;

  constructor(send) {
    this.send = send;
  }

  async request(path, init = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join("=")).join("; ");
    const headers = { ...(cookie && { Cookie: cookie }), ...this.headers, ...init.headers };
    const response = await this.send(new Request(/^https?:/.test(path) ? path : ORIGIN + path, { ...init, headers }));
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (/Max-Age=0\b/.test(line)) this.cookies.delete(name);
      else this.cookies.set(name, value);
    }
    return answerOf(response);
  }

  get(path, headers) {
    return this.request(path, { headers });
  }

  /** Posts a form: an object (a list repeats its name), or FormData. */
  post(path, values = {}, headers = {}) {
    const body = values instanceof FormData ? values : new URLSearchParams(pairsOf(values));
    return this.request(path, { method: "POST", body, headers: { Origin: ORIGIN, ...headers } });
  }

  /** Fills in a form of a page (an answer, or a path to fetch) and sends it with all its other fields. */
  async submit(page, values = {}, selector = 'main form[method="post"]') {
    const [form] = (typeof page === "string" ? await this.get(page) : page).all(selector);
    if (!form) throw new Error(`The page has no ${selector}.`);
    const kept = fieldsOf(form).filter(([name]) => !(name in values));
    const body = new URLSearchParams([...kept, ...pairsOf(values)]);
    return this.request(form.getAttribute("action"), { method: "POST", body, headers: { Origin: ORIGIN } });
  }

  /** The page that an answer redirects to. */
  async follow(answer) {
    const page = await answer;
    return page.location ? this.follow(this.get(page.location)) : page;
  }

  /** As in `api("PATCH /posts/1", { title })`. */
  api(route, body, headers = {}) {
    const [method, path] = route.split(" ");
    return this.request(`/api/v1${path}`, {
      method,
      body: body === undefined || body instanceof FormData ? body : JSON.stringify(body),
      headers: { ...(this.token && { Authorization: `Bearer ${this.token}` }), ...headers },
    });
  }

  /** The JSON of a call that must succeed. */
  async call(route, body) {
    const answer = await this.api(route, body);
    if (answer.status >= 300) throw new Error(`${route} answered ${answer.status}: ${answer.text}`);
    return answer.json;
  }
}
