// From what a reader types to the stars and constellations that it may mean.

const LIGATURES = { æ: "ae", œ: "oe", ß: "ss", ø: "o", ł: "l", ı: "i", ς: "σ" };
const NUMBER = /^(hip|hr|hd|bs|m|messier|ngc|ic)0*(\d+)$/;

// Drop case, diacritics, blanks and punctuation.
function fold(text) {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[æœßøłıς]/g, (letter) => LIGATURES[letter])
    .replace(/[^\p{L}\p{N}]|\p{Lm}/gu, "");
}

function distance(one, other) {
  let row = Array.from({ length: other.length + 1 }, (_, at) => at);
  for (let i = 0; i < one.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < other.length; j++) {
      next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + (one[i] === other[j] ? 0 : 1)));
    }
    row = next;
  }
  return row.at(-1);
}

export class Finder {
  #index = new Map();
  #texts = [];

  constructor({ stars, catalogues, constellations, spellings }) {
    this.letters = new Map(Object.entries(spellings.letters));
    this.figures = new Map(Object.entries(spellings.constellations));
    for (const star of stars) {
      for (const name of [star.title, star.label, ...star.names]) this.#add(name, star);
    }
    for (const { title, entries } of catalogues) {
      for (const { name, star, description, magnitude } of entries) {
        this.#add(name, star);
        this.#add(`${title} ${name}`, star);
        this.#texts.push([fold(`${title} ${name} ${description} ${magnitude}`), star]);
      }
    }
    for (const each of constellations) {
      for (const name of [each.name, each.abbreviation]) this.#add(name, each);
    }
  }

  #add(name, target) {
    const key = this.#keyOf(name);
    if (key) this.#index.set(key, (this.#index.get(key) ?? new Set()).add(target));
  }

  // Spell a name in one way: "alpha Tauri", "α Tau" and "87Alp Tau" all give "alp tau".
  #keyOf(name) {
    const text = name.trim().replace(/^(v?\*|name)\s+/i, "");
    const whole = fold(text);
    const number = NUMBER.exec(whole);
    if (number)
      return { bs: "hr", messier: "m" }[number[1]]?.concat(number[2]) ?? number[1] + number[2];
    if (this.figures.has(whole)) return this.figures.get(whole);
    const words = text.replace(/(?<=\d|[α-ω])(?=[A-Z][A-Za-z]{2}$)/, " ").split(/\s+/);
    for (let cut = 1; cut < words.length; cut++) {
      const figure = this.figures.get(fold(words.slice(cut).join("")));
      if (!figure) continue;
      const head = fold(words.slice(0, cut).join(""));
      const [, letter, index = ""] = /^\d*(\p{L}+)0?(\d)?$/u.exec(head) ?? [];
      const greek = this.letters.get(letter);
      return `${greek ? greek + index : head.replace(/^(v?)0+(?=\d)/, "$1")} ${figure}`;
    }
    return whole;
  }

  // Return what a text may mean, and whether it is a name of those or only like one.
  find(text) {
    const key = this.#keyOf(text);
    const named = [...(this.#index.get(key) ?? this.#indexed(key))];
    // In "87 alpha Tau", the number and the letter must be of one star.
    const [, number] = /^\s*0*(\d+)/.exec(text) ?? [];
    const numbered = this.#index.get(key.replace(/^\D\S* /, `${number} `));
    const exact = !number || named.every((each) => numbered?.has(each));
    if (named.length) return { exact, targets: named };
    const folded = fold(text);
    if (NUMBER.test(folded) || folded.length < 3) return { exact: false, targets: [] };
    const found = new Set(
      this.#texts.filter(([words]) => words.includes(folded)).map(([, star]) => star),
    );
    const likely = found.size ? found : this.#alike(folded);
    return { exact: false, targets: [...likely] };
  }

  // Return the stars whose letter lacks only its index, as for "pi Ori".
  #indexed(key) {
    const keys = [..."123456789"].map((index) => key.replace(/(?<=\D) /, `${index} `));
    return new Set(keys.flatMap((each) => [...(this.#index.get(each) ?? [])]));
  }

  #alike(folded) {
    const slips = folded.length > 6 ? 2 : 1;
    const near = (key) =>
      key.startsWith(folded) ||
      (Math.abs(key.length - folded.length) <= slips && distance(key, folded) <= slips);
    const keys = [...this.#index.keys()].filter((key) => !/[\d ]/.test(key) && near(key));
    const figures = [...this.figures]
      .filter(([name]) => name.length > 3 && near(name))
      .map(([, key]) => key);
    return new Set([...keys, ...figures].flatMap((key) => [...(this.#index.get(key) ?? [])]));
  }

  static isNumber(text) {
    return NUMBER.test(fold(text));
  }
}
