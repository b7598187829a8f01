/**
 * A service with some methods replaced. Every other is looked up at the time of the call, because an earlier plugin
 * may change its methods later. A later plugin may copy these or assign to them without touching the inner service.
 */
export function overlay<Service extends object>(inner: Service, overrides: Partial<Service>): Service {
  const members = inner as Record<PropertyKey, unknown>;
  const own: Record<PropertyKey, unknown> = {};
  for (const key in members) {
    const forward = (...args: unknown[]): unknown => (members[key] as typeof forward)(...args);
    if (typeof members[key] === "function") own[key] = forward;
  }
  return new Proxy(Object.assign(own, overrides), {
    get: (_, key) => (Object.hasOwn(own, key) ? own[key] : members[key]),
    has: (_, key) => key in own || key in members,
  }) as Service;
}
