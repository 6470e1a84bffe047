// In the form of a CodeMirror theme, where &light and &dark stand for the editor in those schemes.
const line = "1px solid rgba(128, 128, 128, 0.45)";
const tint = "rgba(128, 128, 128, 0.18)";
const accent = "rgb(70, 130, 255)";
const scrollMark = "rgb(225, 140, 0)";
// For several words: red, green and blue. The first has the colour of any match.
// prettier-ignore
export const termColours = [
  "255, 210, 0", "0, 190, 255", "255, 70, 170", "40, 200, 70",
  "160, 100, 255", "255, 80, 40", "0, 200, 180", "150, 150, 150",
];
const termStyles = termColours.flatMap((colour, index): [string, Record<string, string>][] => {
  const name = `.cm-skipfind-term-${String(index)}`;
  return [
    [`.cm-searchMatch${name}`, { backgroundColor: `rgba(${colour}, 0.3) !important` }],
    [`.cm-skipfind-track ${name}`, { backgroundColor: `rgb(${colour})` }],
  ];
});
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
    width: "max(28%, 8em)",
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
  ".cm-skipfind-replace > input": { marginInlineStart: `calc(${expanderWidth} + 2px)` },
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
  ".cm-skipfind-menu": {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fill, minmax(min(23em, 100%), 1fr))",
    gap: "6px 12px",
    maxHeight: "40vh",
    padding: "6px 0",
    overflowY: "auto",
    borderTop: line,
    "& > button": { gridColumn: "1 / -1", justifySelf: "start", border: line },
    "& fieldset": { minWidth: 0, margin: 0, padding: "0 4px", border: "none" },
    "& legend": { padding: 0, fontWeight: 600 },
    "& label": { display: "flex", alignItems: "center", gap: "4px", fontSize: "inherit" },
    "& label:has(:disabled)": { opacity: 0.5 },
    "& code": { display: "inline-block", minWidth: "17ch", fontSize: "11px", whiteSpace: "pre" },
  },

  ".cm-searchMatch": { backgroundColor: "rgba(255, 210, 0, 0.34)" },
  "&dark .cm-searchMatch": { backgroundColor: "rgba(255, 210, 0, 0.22)" },
  ".cm-searchMatch-selected, &dark .cm-searchMatch-selected": {
    backgroundColor: "rgba(255, 130, 20, 0.45)",
    outline: "1.5px solid rgb(255, 130, 20)",
  },
  ".cm-skipfind-empty": { margin: "0 -1px", borderInlineStart: `2px solid ${scrollMark}` },
  ".cm-skipfind-scope": { backgroundColor: "rgba(70, 130, 255, 0.16)" },
  ".cm-skipfind-track": {
    position: "absolute",
    insetInlineEnd: 0,
    // Narrow enough to leave the scroll bar's own handle in sight.
    width: "6px",
    contain: "strict",
    pointerEvents: "none",
    "& div": { position: "absolute", width: "100%", height: "3px", backgroundColor: scrollMark },
  },
  ...Object.fromEntries(termStyles),
};
