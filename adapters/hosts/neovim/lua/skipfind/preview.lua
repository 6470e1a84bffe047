-- Shows the matches of :Skipfind as it is typed. It reads the buffer itself, so that it need not wait
-- for the held text. Neovim takes back the highlights and the view when the command line is left.
local library = require("skipfind.library")
local task = require("skipfind.task")

local M = {}

local LINES_AT_ONCE = 200
-- A screen of matches takes far less, unless the regex is a costly one.
local MOST_PAINTING_MS = 100

---@class skipfind.Excerpt
---@field first integer Its first line, from 1.
---@field last integer
---@field text skipfind.Text

---@param first integer
---@param count integer
---@return skipfind.Excerpt
local function excerpt_at(first, count)
  local lines = vim.api.nvim_buf_get_lines(0, first - 1, first - 1 + count, false)
  local text = require("skipfind.text").new()
  text:edit(0, 0, table.concat(lines, "\n") .. "\n")
  return { first = first, last = first + #lines - 1, text = text }
end

---Moves to the next match, if a moment is enough to find one.
---@async
---@param pattern skipfind.Pattern
local function go_to_next(pattern)
  local cursor, line_count = vim.api.nvim_win_get_cursor(0), vim.fn.line("$")
  local first, from, passed = cursor[1], cursor[2] + 1, 0
  while passed <= line_count do
    local excerpt = excerpt_at(first, LINES_AT_ONCE)
    local start = pattern:matches(excerpt.text, from, excerpt.text.length)()
    if start then
      local line, column = excerpt.text:place_of(start)
      vim.api.nvim_win_set_cursor(0, { first + line, column })
    end
    excerpt.text:free()
    if start then
      return
    end
    first, from, passed = excerpt.last % line_count + 1, 0, passed + excerpt.last - first + 1
  end
end

---The bytes of a line that can be on the screen.
---@param line integer
---@param view vim.fn.winsaveview.ret
---@return integer from, integer to
local function columns_in_view(line, view)
  local length, width = vim.fn.col({ line, "$" }), vim.api.nvim_win_get_width(0)
  local wraps = vim.wo.wrap
  local hidden = not wraps and view.leftcol or line == view.topline and view.skipcol or 0
  local cells = wraps and width * vim.api.nvim_win_get_height(0) or width
  -- A match that starts before the edge may reach into the window.
  local from = hidden > width and vim.fn.virtcol2col(0, line, hidden - width) - 1 or 0
  local to = length > cells and vim.fn.virtcol2col(0, line, hidden + cells + 1) or length
  return math.max(from, 0), to
end

---@async
---@param pattern skipfind.Pattern
---@param namespace integer
local function paint(pattern, namespace)
  vim.fn.wincol() -- It brings the view up to date.
  local view, cursor = vim.fn.winsaveview(), vim.api.nvim_win_get_cursor(0)
  local line, last = vim.fn.line("w0"), math.min(vim.fn.line("w$") + 1, vim.fn.line("$"))
  local excerpt ---@type skipfind.Excerpt?
  while line <= last do
    if vim.fn.foldclosed(line) == -1 then
      if not excerpt or line > excerpt.last then
        excerpt = excerpt_at(line, math.min(last - line + 2, LINES_AT_ONCE))
      end
      local text, from, to = excerpt.text, columns_in_view(line, view)
      local line_start = text:start_of(line - excerpt.first)
      for start, stop in pattern:matches(text, line_start + from, line_start + to) do
        local end_line, end_column = text:place_of(math.min(stop, text.length - 1))
        local is_current = line == cursor[1] and start - line_start == cursor[2]
        vim.api.nvim_buf_set_extmark(0, namespace, line - 1, start - line_start, {
          end_row = excerpt.first - 1 + end_line,
          end_col = end_column,
          hl_group = is_current and "IncSearch" or "Search",
        })
      end
    end
    line = math.max(vim.fn.foldclosedend(line), line) + 1
  end
end

---@param pattern skipfind.Pattern
---@param namespace integer
function M.show(pattern, namespace)
  for _, step in ipairs({ { go_to_next, task.SLICE_MS }, { paint, MOST_PAINTING_MS } }) do
    local work = coroutine.create(function()
      library.attempt(step[1], pattern, namespace)
    end)
    task.resume(work, step[2])
  end
  -- It frees the excerpts, whose size Lua does not know.
  collectgarbage("step")
end

return M
