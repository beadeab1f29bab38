// A lookup written for the tariff alone: by zone, by service, then through the weight bands.

export function decider(rules) {
  const literal = (when, name, operator) => when.find((term) => term[0] === name && term[1] === operator)?.[2];
  const services = new Set(rules.map(({ when }) => literal(when, 'service', '==')).filter(Boolean));
  const zones = new Map();
  for (const { when, then } of rules) {
    const [zone, service] = [literal(when, 'zone', '=='), literal(when, 'service', '==')];
    if (!zones.has(zone)) zones.set(zone, new Map([...services].map((name) => [name, []])));
    const band = { low: literal(when, 'weight', '>='), high: literal(when, 'weight', '<'), then };
    for (const name of service ? [service] : services) zones.get(zone).get(name).push(band);
  }
  return ({ zone, service, weight }) => {
    for (const band of zones.get(zone).get(service)) if (weight >= band.low && weight < band.high) return band.then;
    return null;
  };
}
