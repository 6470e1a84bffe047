-- Shows the count on the cursor's line, after a search and while the cursor is on a highlighted match.
local M = {}

local namespace = vim.api.nvim_create_namespace("skipfind.label")
local shown = { buffer = 0 } ---@type {buffer: integer, place: integer[]?, mark: table?}

-- A label that covers text keeps this far from the cursor, to leave the match in sight.
local ROOM_FOR_MATCH = 20

local has_searched = false
local landing ---@type any[]? Where the last search left the cursor.

vim.api.nvim_set_hl(0, "SkipfindCount", { link = "Search", default = true })

---After an offset, or with 'nohlsearch', only this tells that the cursor is at a search's result.
function M.searched()
  has_searched = true
end

---@return boolean
local function is_where_search_landed()
  local here = { vim.api.nvim_get_current_win(), vim.b.changedtick, vim.fn.getpos(".") }
  landing = (has_searched or vim.deep_equal(here, landing)) and here or nil
  has_searched = false
  return landing ~= nil
end

---@return boolean
local function is_on_match()
  local cursor = vim.api.nvim_win_get_cursor(0)
  -- From the cursor is quick on a long line, but with \zs the attempt begins before it.
  local flags = vim.fn.getreg("/"):find("\\zs") and "cn" or "cnz"
  local pattern = assert(require("skipfind.search").of()).for_vim
  local is_valid, found = pcall(vim.fn.searchpos, pattern, flags, cursor[1], 2)
  return is_valid and found[1] == cursor[1] and found[2] == cursor[2] + 1
end

---The window's column for a label that has no room after the line's end.
---@param width integer
---@return integer?
local function column_over_text(width)
  local window = vim.fn.getwininfo(vim.api.nvim_get_current_win())[1]
  local line_end = vim.fn.screenpos(0, vim.fn.line("."), vim.fn.col("$"))
  local is_last_row_full = line_end.col == window.wincol + window.textoff and vim.fn.col("$") > 1
  local room = window.wincol + window.width - line_end.col - 1
  if line_end.row > 0 and not is_last_row_full and room >= width then
    return nil
  end
  local at_edge = math.max(window.width - window.textoff - width, 0)
  local cursor = vim.fn.wincol() - window.textoff
  return (cursor + ROOM_FOR_MATCH <= at_edge or cursor <= width) and at_edge or 0
end

---@return table? The options of its extmark.
local function wanted_mark()
  local has_landed = is_where_search_landed()
  local is_wanted = vim.g.skipfind_label ~= false
    and vim.g.skipfind_label ~= 0
    and vim.api.nvim_get_mode().mode == "n"
    and vim.fn.getreg("/") ~= ""
    and (has_landed or vim.v.hlsearch == 1 and is_on_match())
  local status = is_wanted and require("skipfind").status() or ""
  if status == "" or status == "0 of 0" then
    return nil
  end
  local text = " " .. status .. " "
  local column = column_over_text(vim.fn.strwidth(text))
  -- The lowest priority comes first after the line, and the highest lies on top.
  return {
    virt_text = { { text, "SkipfindCount" } },
    virt_text_win_col = column,
    priority = column and 65535 or 0,
  }
end

function M.refresh()
  local mark = wanted_mark()
  local wanted = {
    buffer = mark and vim.api.nvim_get_current_buf() or 0,
    place = mark and { vim.fn.line(".") - 1, vim.fn.col(".") - 1, vim.b.changedtick },
    mark = mark,
  }
  if vim.deep_equal(wanted, shown) then
    return
  end
  if shown.mark and vim.api.nvim_buf_is_valid(shown.buffer) then
    vim.api.nvim_buf_clear_namespace(shown.buffer, namespace, 0, -1)
  end
  shown = wanted
  if mark then
    vim.api.nvim_buf_set_extmark(0, namespace, wanted.place[1], wanted.place[2], mark)
  end
end

local group = vim.api.nvim_create_augroup("skipfind.label", {})
-- The old count must not stand beside the preview of a new search.
for event, pattern in pairs({ User = "SkipfindCount", CmdlineEnter = "*" }) do
  vim.api.nvim_create_autocmd(event, { group = group, pattern = pattern, callback = M.refresh })
end

return M
