/** Which signals are watched and by what, and why any is not. */
import { element, redrawn } from "./dom.js";
import { counted, numberText } from "./words.js";

/** Up to so many rows are shown at once; more are folded away, those that are not watched aside. */
const ROWS_AT_FIRST = 12;

/** @type {(signal: string, tone: string, how: string, detail?: string) => HTMLElement} */
function watchRow(signal, tone, how, detail = "") {
  return element("li", "", element("b", "", signal), element("span", `how ${tone}`, how), element("span", "", detail));
}

/** @param {Pick<Model, "watched" | "unwatched" | "relations"> & { states: string[] }} coverage */
function drawWatch({ watched, unwatched, relations, states }) {
  if (!watched.length && !unwatched.length) return [element("p", "placeholder", "Nothing is watched yet.")];
  const gaps = unwatched.map(({ signal, reason }) => watchRow(signal, "warn", "not watched", reason));
  const rows = watched.map((signal) => {
    const relation = relations.find((one) => one.signal === signal);
    const detail = relation ? `${relation.text} ± ${numberText(relation.noise, 2)}` : "";
    if (states.includes(signal))
      return watchRow(signal, "good", relation ? "equation and relation" : "equation", detail);
    const user = relations.find(({ drivers }) => drivers.includes(signal));
    return watchRow(signal, "good", "relation", detail || (user ? `Through the relation of ${user.signal}.` : ""));
  });
  const list = element("ul", "coverage", ...rows);
  const summary = element("summary", "", `${counted(rows.length, "signal")} watched`);
  return [
    element("ul", "coverage", ...gaps),
    rows.length > ROWS_AT_FIRST ? element("details", "", summary, list) : list,
  ];
}

/** @returns {Widget<View>} */
export function watchPanel() {
  const content = redrawn(element("div"), drawWatch);
  return {
    element: content.element,
    show({ model }) {
      const open = content.element.querySelector("details")?.open;
      const { watched = [], unwatched = [], relations = [] } = model ?? {};
      const states = model?.status === "CONVERGED" ? model.equations.map(({ state }) => state) : [];
      content.show({ watched, unwatched, relations, states });
      content.element.querySelector("details")?.toggleAttribute("open", Boolean(open));
    },
  };
}
