/**
 * Which items of a list stay where they are, given for each the index that it had, or -1. The others move into the
 * places that were left. After a sort or a swap it is those that kept their rank, so that the layout stays too. Where
 * far fewer need to move, as when one goes from the front to the back, it is as many as can.
 */
export function staying(former: Int32Array): boolean[] {
  const survivors = former.filter((index) => index >= 0);
  const ranked = survivors.toSorted();
  const inRank = survivors.filter((index, rank) => index === ranked[rank]);
  const longest = inRank.length === survivors.length ? inRank : longestRising(survivors);
  const isFewer = 3 * (survivors.length - longest.length) < survivors.length - inRank.length;
  const stay = new Set(isFewer ? longest : inRank);
  return Array.from(former, (index) => stay.has(index));
}

/** The members of a longest increasing subsequence, by patience sorting. */
function longestRising(values: Int32Array): number[] {
  const tops: number[] = [];
  const previous = new Int32Array(values.length);
  values.forEach((value, index) => {
    let low = 0;
    for (let high = tops.length; low < high;) {
      const middle = (low + high) >> 1;
      if (values[tops[middle]] < value) low = middle + 1;
      else high = middle;
    }
    previous[index] = low > 0 ? tops[low - 1] : -1;
    tops[low] = index;
  });
  const members: number[] = [];
  for (let index = tops.at(-1) ?? -1; index >= 0; index = previous[index]) members.push(values[index]);
  return members;
}
