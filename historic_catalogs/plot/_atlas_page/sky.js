// The page's data as objects. They come by column, which makes the file smaller.

import { vectorOf } from "./view.js";

function rowsOf(columns) {
  const names = Object.keys(columns);
  return columns[names[0]].map((_, row) => {
    const item = Object.fromEntries(names.map((name) => [name, columns[name][row]]));
    item.vector = item.ra === null ? null : vectorOf(item.ra, item.dec);
    return item;
  });
}

function brightestFirst(items) {
  return items.filter((each) => each.vector).sort((a, b) => a.rank - b.rank);
}

export function unpack(content) {
  const stars = rowsOf(content.stars);
  for (const star of stars) {
    star.entries = [];
    star.names = star.names ? star.names.split("|") : [];
  }
  const catalogues = content.catalogues.map((columns) => {
    const entries = rowsOf(columns.entries);
    const catalogue = { ...columns, entries, shown: true };
    for (const entry of entries) {
      Object.assign(entry, { catalogue, star: stars[entry.star], rank: stars[entry.star].rank });
      entry.star.entries.push(entry);
    }
    for (const [row, cluster] of columns.clusters) stars[cluster].entries.push(entries[row]);
    catalogue.drawn = brightestFirst(entries);
    return catalogue;
  });
  return {
    stars,
    catalogues,
    dots: brightestFirst(stars.filter((star) => star.mag !== null)),
    // A nova is there only if a catalogue has it.
    objects: stars.filter((star) => star.size || (star.size === 0 && star.entries.length)),
    constellations: rowsOf(content.constellations),
    figures: content.figures.map((line) => line.map((row) => stars[row].vector)),
    spellings: content.spellings,
    opening: content.opening,
  };
}
