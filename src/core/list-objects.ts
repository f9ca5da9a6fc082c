/** Every object of a listing, which R2 gives a page at a time. */
export async function listObjects(bucket: R2Bucket, options: R2ListOptions): Promise<R2Object[]> {
  const page = await bucket.list(options);
  if (!page.truncated) return page.objects;
  return [...page.objects, ...(await listObjects(bucket, { ...options, cursor: page.cursor }))];
}
