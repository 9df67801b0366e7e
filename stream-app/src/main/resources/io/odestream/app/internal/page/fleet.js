/** The list of assets, each with its condition and its last alert. */
import { byId, element, keyed, redrawn } from "./dom.js";
import { ALERTS, conditionOf, counted } from "./words.js";

/** Up to so many assets are seen at a glance. More get a search box, and those in trouble come first. */
const AT_A_GLANCE = 10;

/** @param {AssetRow} row */
function troubled(row) {
  return ["warn", "bad"].includes(conditionOf(row).tone);
}

/**
 * @param {AssetRow} row
 * @returns {Widget<{ row: AssetRow, selected: boolean }>}
 */
function assetLink({ asset }) {
  const link = element("a");
  link.href = `#${new URLSearchParams({ asset })}`;
  link.title = asset;
  const content = redrawn(
    link,
    (/** @type {Pick<AssetRow, "status" | "phase" | "watched"> & { alert?: AlertKind }} */ row) => [
      element("b", "", asset),
      element("span", `state ${conditionOf(row).tone}`, conditionOf(row).label),
      row.alert ? element("span", "quiet", `Last: ${ALERTS[row.alert].label.toLowerCase()}`) : "",
    ],
  );
  return {
    element: element("li", "", link),
    show({ row, selected }) {
      content.show({ status: row.status, phase: row.phase, watched: row.watched, alert: row.lastAlert?.kind });
      link.ariaCurrent = selected ? "page" : null;
    },
  };
}

export function fleetList() {
  const links = keyed(
    byId("assets"),
    ({ row }) => row.asset,
    (/** @type {{ row: AssetRow, selected: boolean }} */ { row }) => assetLink(row),
  );
  /** @type {(list: AssetList, selected: string | null, searching: boolean) => void} */
  return ({ assets, total, more }, selected, searching) => {
    const many = searching || total > AT_A_GLANCE;
    const rows = many ? assets.toSorted((a, b) => Number(troubled(b)) - Number(troubled(a))) : assets;
    const trouble = assets.filter(troubled).length;
    links.show(rows.map((row) => ({ row, selected: row.asset === selected })));
    byId("match").hidden = !many;
    byId("summary").textContent = counted(total, "asset");
    byId("trouble").textContent = trouble ? `${trouble} in doubt` : "";
    byId("unlisted").textContent = more ? `These are the first ${assets.length} by name. Search to see others.` : "";
  };
}
