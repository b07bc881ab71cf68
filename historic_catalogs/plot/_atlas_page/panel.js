// The text beside the map. Whatever comes from a catalogue is put in as text.

import { markOf } from "./marks.js";

const MOST_CHOICES = 40;

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// A text in Arabic must not reorder its neighbours.
export function isolated(text) {
  return element("bdi", {}, text);
}

export function linkTo(star) {
  return `#star=${encodeURIComponent(star.key)}`;
}

function entryOf(entry, star) {
  const { catalogue, name, magnitude, error, computed, description, vector } = entry;
  const facts = [
    magnitude && (/^[\d−]/.test(magnitude) ? `magnitude ${magnitude}` : magnitude),
    entry.star !== star && `identified with ${entry.star.title}`,
    error && `error ${error}`,
    !vector && "no complete position",
    computed && "computed",
  ];
  const title = element("span", {}, isolated(catalogue.title), " ", isolated(name));
  return [
    element("h3", {}, markOf(catalogue), title),
    element("p", { className: "entry" }, facts.filter(Boolean).join("; ")),
    element("p", { className: "entry quiet", dir: "auto" }, description),
  ];
}

function absenceOf(star, catalogues) {
  const has = (catalogue) => star.entries.some((entry) => entry.catalogue === catalogue);
  const shown = catalogues.filter((each) => each.shown);
  if (!star.entries.length && star.size)
    return ["No catalogue here lists it as one object. Its stars may have entries."];
  if (!star.entries.length) return ["None of these catalogues has an entry for it."];
  if (!shown.some(has)) return ["Only the catalogues that are switched off have an entry for it."];
  const lacking = shown
    .filter((each) => !has(each))
    .flatMap((each) => [", ", isolated(each.title)]);
  return star.identified && lacking.length ? ["Not identified in ", ...lacking.slice(1), "."] : [];
}

export function starPanel(star, catalogues) {
  const blend = star.blended ? " with its companions" : "";
  const light = star.mag === null ? "" : `V ${star.mag.toFixed(1).replace("-", "−")}${blend}`;
  const others = star.names.filter((name) => !star.title.includes(name));
  const about = star.identified
    ? [light, ...others.map((name) => name.replace(/ (?=\d)/, "\u00a0"))]
        .filter(Boolean)
        .join(" · ")
    : "No modern star is known for it.";
  const entries = catalogues
    .filter((catalogue) => catalogue.shown)
    .flatMap((catalogue) => star.entries.filter((entry) => entry.catalogue === catalogue));
  return [
    element("h2", {}, isolated(star.title)),
    element("p", { className: "quiet" }, about),
    ...entries.flatMap((entry) => entryOf(entry, star)),
    element("p", {}, ...absenceOf(star, catalogues)),
    element("p", {}, element("a", { href: linkTo(star) }, "Link to this star")),
  ];
}

// ``describe`` gives a choice's second line, and ``choose`` is called with the choice.
export function choicesPanel(opening, targets, describe, choose) {
  const buttons = targets.slice(0, MOST_CHOICES).map((target) => {
    const detail = element("div", { className: "quiet" }, describe(target));
    return element(
      "button",
      { onclick: () => choose(target) },
      isolated(target.title ?? target.name),
      detail,
    );
  });
  const rest = targets.length - buttons.length;
  return [
    element("p", {}, ...opening),
    element("div", { className: "choices" }, ...buttons),
    element("p", {}, rest ? `There are ${rest} more.` : ""),
  ];
}
