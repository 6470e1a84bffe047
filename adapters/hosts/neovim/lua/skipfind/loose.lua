-- :Skipfind. The library finds each spelling of the needle in the buffer, and the list of those
-- becomes Vim's last search, so that n, cgn and :s// are Vim's own.
local copy_of = require("skipfind.copy").of
local library = require("skipfind.library")
local task = require("skipfind.task")

local M = {}

-- Vim tries each spelling at each place, and its old engine takes no longer a pattern than this.
local MOST_SPELLINGS, MOST_PATTERN_BYTES = 200, 20000
local MOST_PREVIEWED = 1000

-- Whether the command is being typed, and not run by a script, which needs its result at once.
local is_typed = false
local latest_run = 0

---@param message string
local function complain(message)
  vim.notify("skipfind: " .. message, vim.log.levels.WARN)
end

---@param needle string
---@return skipfind.Pattern? pattern, string? problem
local function compile(needle)
  local flags = 0
  for name, is_on in
    pairs(
      vim.tbl_extend(
        "force",
        { smart_case = true, ignore_accents = true },
        vim.g.skipfind_loose or {}
      )
    )
  do
    if not library.flags[name] or name == "regex" or name == "vim" then
      return nil, "g:skipfind_loose has no option " .. name
    end
    flags = flags + ((is_on == true or is_on == 1) and library.flags[name] or 0)
  end
  if vim.tbl_get(vim.g.skipfind_loose or {}, "ignore_case") then
    flags = bit.band(flags, bit.bnot(library.flags.smart_case))
  end
  local problem = library.load().problem
  local pattern = not problem and library.pattern(needle, flags) or nil
  return pattern, problem or "the needle cannot be searched for"
end

---@async
---@param pattern skipfind.Pattern
---@param copy skipfind.Copy
---@return string[]? spellings Nil if there are too many.
local function spellings_in(pattern, copy)
  local seen, spellings, bytes = {}, {}, 0
  local index, first = 1, 0
  while copy.blocks[index] do
    local block = copy:block(index, first, true)
    local text = assert(block.text)
    pattern:each(text, #text + 1, function(start, finish)
      local spelling = text:sub(start + 1, finish)
      if not seen[spelling] then
        seen[spelling], bytes = true, bytes + #spelling
        table.insert(spellings, spelling)
      end
      return #spellings > MOST_SPELLINGS
    end)
    if #spellings > MOST_SPELLINGS or bytes > MOST_PATTERN_BYTES then
      return nil
    end
    index, first = index + 1, first + block.lines
  end
  return spellings
end

---@param spellings string[]
---@return string
local function as_vim_pattern(spellings)
  table.sort(spellings, function(one, other)
    return #one > #other or (#one == #other and one < other)
  end)
  local escaped = vim.tbl_map(function(spelling)
    return (spelling:gsub("[\\/]", "\\%0"):gsub("%z", [[\%%x00]]))
  end, spellings)
  -- The newer engine can miss a decomposed spelling in such a list.
  return [[\%#=1\C\V]] .. table.concat(escaped, [[\|]])
end

---@param needle string
---@param spellings string[]?
local function hand_to_vim(needle, spellings)
  if not spellings then
    complain("the needle has too many spellings here to hand to Vim; make it longer or stricter")
    return
  elseif #spellings == 0 then
    complain("no matches for " .. needle)
    return
  end
  local pattern = as_vim_pattern(spellings)
  vim.fn.setreg("/", pattern)
  vim.fn.histadd("/", pattern)
  vim.fn.search("", "s")
  vim.cmd("silent! normal! zv")
  vim.v.searchforward = 1
  vim.v.hlsearch = 1
end

---With no needle, it asks for one.
---@param needle string
function M.run(needle)
  local may_go_on_when_idle = is_typed and vim.fn.getchar(1) == 0 and vim.fn.reg_executing() == ""
  is_typed, latest_run = false, latest_run + 1
  if needle == "" then
    vim.api.nvim_feedkeys(":Skipfind ", "in", false)
    return
  end
  local pattern, problem = compile(needle)
  local buffer, run = vim.api.nvim_get_current_buf(), latest_run
  local copy = pattern and copy_of(buffer)
  if not pattern or not copy then
    complain(problem or "")
    return
  end
  local spellings ---@type string[]?
  local work = coroutine.create(function()
    spellings = spellings_in(pattern, copy)
  end)
  if task.resume(work, may_go_on_when_idle and task.SLICE_MS or 0) then
    hand_to_vim(needle, spellings)
    return
  end
  local version, cursor, last_search = copy.version, vim.fn.getpos("."), vim.fn.getreg("/")
  vim.api.nvim_echo({ { "Searching…" } }, false, {})
  task.when_idle(function()
    local has_moved_on = vim.api.nvim_get_current_buf() ~= buffer
      or copy_of(buffer) ~= copy
      or copy.version ~= version
      or not vim.deep_equal(vim.fn.getpos("."), cursor)
      or vim.fn.getreg("/") ~= last_search
      or vim.api.nvim_get_mode().mode ~= "n"
    if run ~= latest_run or has_moved_on then
      vim.api.nvim_echo({ { "The search was cancelled" } }, false, {})
    elseif task.resume(work, task.SLICE_MS) then
      vim.api.nvim_echo({}, false, {})
      hand_to_vim(needle, spellings)
    else
      return false
    end
    return true
  end)
end

---Moves to the next match, if a moment is enough to find one.
---@param pattern skipfind.Pattern
local function go_to_next(pattern)
  local lines_at_once = 200
  local cursor, line_count = vim.api.nvim_win_get_cursor(0), vim.fn.line("$")
  local first, from, passed = cursor[1] - 1, cursor[2], 0
  while passed <= line_count and not task.is_due() do
    local lines = vim.api.nvim_buf_get_lines(0, first, first + lines_at_once, false)
    local text = table.concat(lines, "\n")
    local start = pattern:find(text, math.min(passed == 0 and from + 1 or 0, #text))
    if start then
      for index, line in ipairs(lines) do
        if start <= #line then
          vim.api.nvim_win_set_cursor(0, { first + index, start })
          return
        end
        start = start - #line - 1
      end
    end
    first, passed = (first + #lines) % line_count, passed + #lines
  end
end

---Neovim takes back the highlights and the view when the command line is left.
---@param needle string
---@param namespace integer
function M.preview(needle, namespace)
  local pattern = needle ~= "" and compile(needle) or nil
  if not pattern then
    return
  end
  is_typed = true
  vim.api.nvim_create_autocmd("CmdlineLeave", {
    group = vim.api.nvim_create_augroup("skipfind.loose", {}),
    once = true,
    callback = function()
      is_typed = not vim.v.event.abort
    end,
  })
  local work = coroutine.create(function()
    go_to_next(pattern)
  end)
  task.resume(work, task.SLICE_MS - 2)
  local cursor, count = vim.api.nvim_win_get_cursor(0), 0
  work = coroutine.create(function()
    for line = vim.fn.line("w0"), vim.fn.line("w$") do
      local text = vim.api.nvim_buf_get_lines(0, line - 1, line, true)[1]
      pattern:each(text, #text + 1, function(start, finish)
        local group = line == cursor[1] and start == cursor[2] and "IncSearch" or "Search"
        vim.api.nvim_buf_set_extmark(
          0,
          namespace,
          line - 1,
          start,
          { end_col = finish, hl_group = group }
        )
        count = count + 1
        return count >= MOST_PREVIEWED
      end)
    end
  end)
  task.resume(work, task.SLICE_MS)
end

return M
