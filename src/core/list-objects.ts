/** R2 gives a listing a page at a time. */
export async function listPages(bucket: R2Bucket, options: R2ListOptions): Promise<R2Objects[]> {
  const page = await bucket.list(options);
  return page.truncated ? [page, ...(await listPages(bucket, { ...options, cursor: page.cursor }))] : [page];
}

/** Every object of a listing. */
export async function listObjects(bucket: R2Bucket, options: R2ListOptions): Promise<R2Object[]> {
  return (await listPages(bucket, options)).flatMap(({ objects }) => objects);
}
