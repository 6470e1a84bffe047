-- Puts a query's matches in a new quickfix list.
local M = {}

-- An entry takes Neovim a few hundred bytes.
M.MOST_ENTRIES = 1000000

local BATCH = 500
local BYTES_BEFORE, BYTES_FROM_MATCH = 80, 160

---The match's line, or the part of a long one that is around it.
---@param text skipfind.Text
---@param start integer
---@param column integer
---@return string
local function excerpt(text, start, column)
  local from = start - math.min(column, BYTES_BEFORE)
  local to = math.min(start + BYTES_FROM_MATCH, text.length)
  local line, line_end = text:read(from, to):match("^([^\n]*)(\n?)")
  if column > BYTES_BEFORE then
    line = "…" .. line:gsub("^[\128-\191]*", "")
  end
  if line_end == "" then
    line = line:gsub("[\192-\255][\128-\191]*$", "") .. "…"
  end
  return (line:gsub("%z", "␀"))
end

---@async
---@param query skipfind.Query
---@param helds skipfind.Held[]
---@return boolean is_whole It is not if there are too many.
function M.fill(query, helds)
  local title = ":Skipfind " .. query.typed_options .. query.needle
  -- It keeps this title if the search is cancelled.
  vim.fn.setqflist({}, " ", { title = title .. " (incomplete)" })
  local id, items, count = vim.fn.getqflist({ id = 0 }).id, {}, 0
  for _, held in ipairs(helds) do
    local text = held.text
    for start, stop in query.pattern_in(held.buffer):matches(text, 0, text.length) do
      if count == M.MOST_ENTRIES then
        return false
      end
      local line, column = text:place_of(start)
      local end_line, end_column = text:place_of(math.min(stop, text.length - 1))
      table.insert(items, {
        bufnr = held.buffer,
        lnum = line + 1,
        col = column + 1,
        end_lnum = end_line + 1,
        end_col = end_column + 1,
        text = excerpt(text, start, column),
      })
      count = count + 1
      if count % BATCH == 0 then
        vim.fn.setqflist({}, "a", { id = id, items = items })
        items = {}
      end
    end
  end
  vim.fn.setqflist({}, "a", { id = id, items = items, title = title })
  return true
end

return M
