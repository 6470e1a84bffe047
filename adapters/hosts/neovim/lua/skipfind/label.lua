-- Shows the count on the cursor's line, after a search and while the cursor is on a highlighted match.
local M = {}

local namespace = vim.api.nvim_create_namespace("skipfind.label")
local shown = { buffer = 0 } ---@type {buffer: integer, window: integer?, place: integer[]?, mark: table?}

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

---The cell of a row at which a screen column lies, from 0 at the side where the text starts.
---@param window table From getwininfo().
---@param column integer As screenpos() gives it, which takes no notice of 'rightleft'.
---@return integer
local function cell_of(window, column)
  return column - window.wincol - window.textoff
end

---@param window table
---@param width integer
---@return boolean
local function has_room_after_line(window, width)
  local line, length = vim.fn.line("."), vim.fn.col("$") - 1
  local line_end = vim.fn.screenpos(0, line, length + 1)
  local used = cell_of(window, line_end.col)
  local is_last_row_full = used == 0 and length > 0
  local options = { details = true, type = "virt_text" }
  for _, mark in
    ipairs(vim.api.nvim_buf_get_extmarks(0, -1, { line - 1, length }, { line - 1, -1 }, options))
  do
    local details = assert(mark[4])
    for _, chunk in ipairs(details.virt_text_pos == "inline" and details.virt_text or {}) do
      used = used + vim.fn.strwidth(chunk[1])
    end
  end
  return line_end.row > 0 and not is_last_row_full and used + width < window.width - window.textoff
end

---The first and last cells of the cursor's row that the cursor and its match take.
---@param window table
---@return integer first, integer last
local function cells_of_match(window)
  local line, column = vim.fn.line("."), vim.fn.col(".")
  local pattern = assert(require("skipfind.search").of()).for_vim
  local cursor = vim.fn.screenpos(0, line, column)
  ---@param flags string
  ---@return integer?
  local function column_found(flags)
    local is_valid, found = pcall(vim.fn.searchpos, pattern, flags, line, 2)
    return is_valid and found[1] == line and found[2] or nil
  end
  ---@param byte integer
  ---@param otherwise integer For what is off the row.
  ---@return integer
  local function cell_at(byte, otherwise)
    local place = vim.fn.screenpos(0, line, byte)
    local edge = byte < column and place.col or place.endcol
    return place.row == cursor.row and cell_of(window, edge) or otherwise
  end
  local start, stop = column_found("bcn") or column, column_found("cen") or column
  local first = start == column and cell_of(window, cursor.col) or cell_at(start, 0)
  return first, cell_at(stop, window.width)
end

---After the line if there is room, else over text that is not the match, else on a row of its own.
---@param text string
---@return table The options of its extmark.
local function placed(text)
  local window = vim.fn.getwininfo(vim.api.nvim_get_current_win())[1]
  local width, chunks = vim.fn.strwidth(text), { { text, "SkipfindCount" } }
  -- The lowest priority comes first after the line, and the highest lies on top.
  if has_room_after_line(window, width) then
    return { virt_text = chunks, priority = 0 }
  end
  local first, last = cells_of_match(window)
  local at_edge = window.width - window.textoff - width
  local column = last < at_edge and at_edge or first >= width and 0
  return column and { virt_text = chunks, virt_text_win_col = column, priority = 65535 }
    or { virt_lines = { chunks } }
end

---Keeps the label out of the buffer's other windows. Each version has its own call for that.
---@param window integer
---@return table What its extmark needs.
local function confine_to(window)
  local api = vim.api --[[@as table<string, function>]]
  if api.nvim__ns_set then
    api.nvim__ns_set(namespace, { wins = { window } })
  elseif api.nvim__win_add_ns then
    for _, other in ipairs(vim.api.nvim_list_wins()) do
      api[other == window and "nvim__win_add_ns" or "nvim__win_del_ns"](other, namespace)
    end
    return { scoped = true }
  end
  return {}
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
  -- Under 'rightleft' virtual text is mirrored with the rest.
  if vim.wo.rightleft then
    status = vim.iter(vim.fn.split(status, [[\zs]])):rev():join("")
  end
  return placed(" " .. status .. " ")
end

function M.refresh()
  local mark = wanted_mark()
  local wanted = {
    buffer = mark and vim.api.nvim_get_current_buf() or 0,
    window = mark and vim.api.nvim_get_current_win(),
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
    local options = vim.tbl_extend("error", mark, confine_to(wanted.window))
    vim.api.nvim_buf_set_extmark(0, namespace, wanted.place[1], wanted.place[2], options)
  end
end

local group = vim.api.nvim_create_augroup("skipfind.label", {})
-- The old count must not stand beside the preview of a new search.
for event, pattern in pairs({ User = "SkipfindCount", CmdlineEnter = "*" }) do
  vim.api.nvim_create_autocmd(event, { group = group, pattern = pattern, callback = M.refresh })
end

return M
