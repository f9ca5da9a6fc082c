/** Whether what is sent to the address stays on this computer. */
export function isLoopback(url: { hostname: string } | null): boolean {
  return /^(?:localhost|.+\.localhost|127(?:\.\d+){3}|\[::1\])$/i.test(url?.hostname ?? "");
}
