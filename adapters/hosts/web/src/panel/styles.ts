// In the form of a CodeMirror theme, where &light and &dark stand for the editor in those schemes.
const line = "1px solid rgba(128, 128, 128, 0.45)";
const tint = "rgba(128, 128, 128, 0.18)";
const accent = "rgb(70, 130, 255)";
// The library's colour for a mark, which each carries.
const colour = "var(--skipfind-colour)";
const oneLine = { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "pre" };
export const rowHeight = 22;
const expanderWidth = "26px";

// The colours are translucent or taken from the panel, so that most suit light and dark alike.
export const styles = {
  ".cm-skipfind": {
    position: "relative",
    padding: "3px 6px",
    font: "13px/1.4 system-ui, sans-serif",
  },
  ".cm-skipfind [hidden]": { display: "none !important" },
  ".cm-skipfind-row, .cm-skipfind-toggles": {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "center",
    gap: "2px",
  },
  ".cm-skipfind-row": { margin: "2px 0" },
  ".cm-skipfind-toggles": { marginInlineStart: "auto" },
  ".cm-skipfind-row > input": {
    boxSizing: "border-box",
    width: "max(26%, 8em)",
    height: "26px",
    padding: "0 6px",
    border: line,
    borderRadius: "4px",
    font: "inherit",
    color: "inherit",
  },
  "&light .cm-skipfind-row > input": { backgroundColor: "white" },
  "&dark .cm-skipfind-row > input": { backgroundColor: "rgba(0, 0, 0, 0.3)" },
  ".cm-skipfind .cm-skipfind-row > input[aria-invalid=true]": {
    borderColor: "rgb(220, 60, 60)",
    outlineColor: "rgb(220, 60, 60)",
    backgroundImage: "linear-gradient(rgba(220, 60, 60, 0.15) 0 0)",
  },
  ".cm-skipfind-row > input:first-child": { marginInlineStart: `calc(${expanderWidth} + 2px)` },
  ".cm-skipfind button": {
    height: "26px",
    padding: "0 6px",
    border: "1px solid transparent",
    borderRadius: "4px",
    background: "none",
    font: "inherit",
    color: "inherit",
    whiteSpace: "nowrap",
    cursor: "pointer",
    "&:hover:enabled": { backgroundColor: tint },
    "&:disabled": { opacity: 0.4, cursor: "default" },
    "&[aria-pressed=true]": { borderColor: accent, backgroundColor: "rgba(70, 130, 255, 0.2)" },
  },
  ".cm-skipfind svg": {
    display: "block",
    width: "14px",
    fill: "none",
    stroke: "currentColor",
    strokeWidth: 1.6,
    strokeLinecap: "round",
    strokeLinejoin: "round",
  },
  // It has its room even while it is empty, so that its coming moves nothing.
  ".cm-skipfind sup": { display: "inline-block", width: "1ch", lineHeight: 0, color: accent },
  ".cm-skipfind .cm-skipfind-more": { display: "flex", alignItems: "center", paddingInlineEnd: 0 },
  ".cm-skipfind .cm-skipfind-expander": { width: expanderWidth, padding: "0 5px" },
  ".cm-skipfind-expander[aria-expanded=true] svg": { transform: "rotate(90deg)" },
  ".cm-skipfind-slot": { display: "flex", alignItems: "center", flex: "1 0 7em", width: 0 },
  ".cm-skipfind .cm-skipfind-slot button": { border: line },
  ".cm-skipfind-status": {
    flex: 1,
    padding: "0 4px",
    overflow: "hidden",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
    fontVariantNumeric: "tabular-nums",
  },
  ".cm-skipfind-note": {
    position: "absolute",
    insetInline: 0,
    padding: "3px 10px",
    overflowWrap: "anywhere",
  },
  ".cm-skipfind ins": { backgroundColor: "rgba(40, 190, 80, 0.28)", textDecoration: "none" },
  ".cm-skipfind-preview": {
    ...oneLine,
    flex: "1 0 7em",
    width: 0,
    padding: "0 4px",
    // It has its room even while it is empty, so that its coming moves nothing.
    minHeight: "1.4em",
    "& ins::before": { content: '"→ "' },
  },
  ".cm-skipfind-drawer": { overflow: "hidden", borderTop: line },
  ".cm-skipfind-list": {
    overflow: "hidden auto",
    overflowAnchor: "none",
    outlineOffset: "-1px",
    contain: "inline-size",
    "& .cm-skipfind-page": { position: "sticky", top: 0 },
    "& [role=option]": {
      display: "flex",
      alignItems: "center",
      gap: "6px",
      height: `${String(rowHeight)}px`,
      paddingInlineEnd: "4px",
      cursor: "pointer",
    },
    "& [role=option]:hover": { backgroundColor: tint },
    "& [role=option][aria-selected=true]": { backgroundColor: "rgba(70, 130, 255, 0.25)" },
    "& [aria-checked=false] > span": { opacity: 0.55 },
    "& .cm-skipfind-place": {
      flex: "none",
      minWidth: "6ch",
      opacity: 0.75,
      fontVariantNumeric: "tabular-nums",
    },
    "& .cm-skipfind-excerpt": { display: "flex", flex: 1, minWidth: 0, fontFamily: "monospace" },
    "& .cm-skipfind-excerpt > *": oneLine,
    // In a narrow list the line gives way at its two ends, so that the match stays in sight.
    "& .cm-skipfind-before": { display: "flex", justifyContent: "flex-end", flexShrink: 1e4 },
    "& .cm-skipfind-after": { flex: "1 1 0" },
    "& mark": { backgroundColor: colour, color: "inherit" },
    "& del + ins": { marginInlineStart: "3px" },
    "& del": { backgroundColor: "rgba(230, 60, 60, 0.25)" },
    "& mark:empty, & del:empty": { borderInlineStart: `2px solid ${accent}` },
  },
  ".cm-skipfind-menu": {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fill, minmax(min(23em, 100%), 1fr))",
    gap: "6px 12px",
    boxSizing: "border-box",
    maxHeight: "var(--skipfind-room, 0)",
    padding: "6px 0",
    overflowY: "auto",
    "& .cm-skipfind-commands, & .cm-skipfind-wide": { gridColumn: "1 / -1" },
    "& .cm-skipfind-commands": { display: "flex", flexWrap: "wrap", gap: "4px" },
    "& .cm-skipfind-commands button": { border: line },
    "& .cm-skipfind-reminder": { columnWidth: "23em" },
    "& fieldset": { minWidth: 0, margin: 0, padding: "0 4px", border: "none" },
    "& legend": { padding: 0, fontWeight: 600 },
    "& label": { display: "flex", alignItems: "center", gap: "4px", fontSize: "inherit" },
    "& label:has(:disabled)": { opacity: 0.5 },
    "& code": { display: "inline-block", minWidth: "17ch", fontSize: "11px", whiteSpace: "pre" },
  },

  ".cm-searchMatch, .cm-skipfind-scope": { backgroundColor: colour },
  // A theme has one colour for all matches, and one for the current that may not suit black text.
  ".cm-searchMatch.cm-skipfind-term, .cm-searchMatch.cm-searchMatch-selected": {
    backgroundColor: `${colour} !important`,
  },
  ".cm-searchMatch-selected, .cm-searchMatch-selected *": { color: "black !important" },
  ".cm-skipfind-empty": { margin: "0 -1px", borderInlineStart: "2px solid rgb(225, 140, 0)" },
  ".cm-skipfind-track": {
    position: "absolute",
    insetInlineEnd: 0,
    // Narrow enough to leave the scroll bar's own handle in sight.
    width: "6px",
    contain: "strict",
    pointerEvents: "none",
    "& div": { position: "absolute", width: "100%", height: "3px" },
  },
};
