const optionsOf = (schema) =>
  (schema.anyOf ?? schema.oneOf)?.flatMap(optionsOf) ?? [schema.type].flat().map((type) => ({ ...schema, type }));

const TIGHTER = {
  ...Object.fromEntries(
    ["maximum", "maxLength", "maxItems"].map((limit) => [limit, (was = Infinity, is = Infinity) => is < was]),
  ),
  ...Object.fromEntries(
    ["minimum", "exclusiveMinimum", "minLength", "minItems"].map((limit) => [
      limit,
      (was = -Infinity, is = -Infinity) => is > was,
    ]),
  ),
  pattern: (was, is) => is !== undefined && is !== was,
  default: (was, is) => was !== undefined && JSON.stringify(is) !== JSON.stringify(was),
  enum: (was, is) => is !== undefined && !was?.every((value) => is.includes(value)),
  required: (was = [], is = []) => is.some((name) => !was.includes(name)),
};

function inParts(was, is, place, compare) {
  const fields = Object.entries(was.properties ?? {}).flatMap(([name, schema]) =>
    is.properties?.[name] ? compare(schema, is.properties[name], `${place}.${name}`) : `${place}.${name} is gone`,
  );
  return [...fields, ...(was.items ? compare(was.items, is.items ?? {}, `${place}[]`) : [])];
}

/** All that was taken must still be. */
function inInput(before, after, place) {
  return optionsOf(before).flatMap((was) => {
    const is = optionsOf(after).find(({ type }) => type === was.type || type === undefined);
    if (!is) return `${place} no longer takes ${was.type}`;
    const tighter = Object.keys(TIGHTER).filter((rule) => TIGHTER[rule](was[rule], is[rule]));
    return [...tighter.map((rule) => `${place} has another ${rule}`), ...inParts(was, is, place, inInput)];
  });
}

/** All that was given must still be, and of the same type. */
function inOutput(before, after, place) {
  return optionsOf(after).flatMap((is) => {
    const was = optionsOf(before).find(({ type }) => type === is.type || type === undefined);
    if (!was) return `${place} may now be ${is.type}`;
    const optional = (was.required ?? []).filter((name) => is.properties?.[name] && !is.required?.includes(name));
    return [...optional.map((name) => `${place}.${name} may now be absent`), ...inParts(was, is, place, inOutput)];
  });
}

const bodyOf = (message) => Object.values(message?.content ?? {})[0]?.schema ?? {};
const isOpen = ({ security }) => security.some((way) => Object.keys(way).length === 0);
const queryOf = ({ parameters }) => ({
  type: "object",
  properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
  required: parameters.filter(({ required }) => required).map(({ name }) => name),
});

/** The ways in which a program written against one OpenAPI document could fail against another. */
export function apiBreaks(released, current) {
  const operations = Object.entries(released.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, was]) => [`${method} ${path}`, was, current.paths[path]?.[method]]),
  );
  const problemOf = ({ components }) => bodyOf(components.responses.problem);
  const breaks = operations.flatMap(([route, was, is]) => {
    if (!is) return `${route} is gone`;
    return [
      ...(isOpen(was) && !isOpen(is) ? [`${route} needs a sign-in`] : []),
      ...inInput(queryOf(was), queryOf(is), `${route} query`),
      ...inInput({ type: "object", ...bodyOf(was.requestBody) }, bodyOf(is.requestBody), `${route} body`),
      ...Object.entries(was.responses).flatMap(([status, answer]) =>
        is.responses[status]
          ? inOutput(bodyOf(answer), bodyOf(is.responses[status]), `${route} answer`)
          : `${route} no longer answers ${status}`,
      ),
    ];
  });
  return [...breaks, ...inOutput(problemOf(released), problemOf(current), "problem")];
}
