/** Gives as many of `wanting` as possible one of `partners` to itself. @returns Those that get none. */
export function unmatched(wanting, partners, fits) {
  const holders = new Map();
  const place = (one, tried) =>
    partners.some((partner) => {
      if (tried.has(partner) || !fits(one, partner)) return false;
      tried.add(partner);
      return (!holders.has(partner) || place(holders.get(partner), tried)) && holders.set(partner, one);
    });
  return wanting.filter((one) => !place(one, new Set()));
}
