-- :Skipfind. The library finds the matches, and they become Vim's last search or a quickfix list.
local held_of = require("skipfind.held").of
local library = require("skipfind.library")
local queries = require("skipfind.query")
local task = require("skipfind.task")

local M = {}

-- Whether the command is being typed, and not run by a script, which needs its result at once.
local is_typed = false
local latest_run = 0
local last_styled = {} ---@type {for_vim: string?, pattern: skipfind.Pattern?}

---@class skipfind.Outcome
---@field pattern string? For Vim.
---@field is_listed boolean?
---@field complaint string?
---@field suggestion string? A command that would find something.

---@param message string
local function complain(message)
  vim.notify("skipfind: " .. message, vim.log.levels.WARN)
end

---@param query skipfind.Query
---@return skipfind.Held[]
local function texts_to_search(query)
  local helds = {}
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local is_wanted = buffer == vim.api.nvim_get_current_buf()
    if query.options.all_buffers then
      is_wanted = vim.bo[buffer].buflisted and vim.bo[buffer].buftype == ""
    end
    if is_wanted then
      vim.fn.bufload(buffer)
      helds[#helds + 1] = held_of(buffer)
    end
  end
  return helds
end

---@async
---@param query skipfind.Query
---@param held skipfind.Held?
---@param outcome skipfind.Outcome
local function explain_no_matches(query, held, outcome)
  outcome.complaint = "No matches for " .. query.needle
  local sentence, changes = nil, {}
  if held then
    sentence, changes = require("skipfind.bar").explain(query, held.text)
  end
  local words = {}
  for name, is_on in vim.spairs(changes) do
    table.insert(words, queries.as_typed(name, is_on) .. " ")
  end
  if #words > 0 then
    local typed = query.typed_options:gsub("%-%- $", "")
    local terminator = query.typed_options:sub(#typed + 1)
    outcome.suggestion = "Skipfind " .. typed .. table.concat(words) .. terminator .. query.needle
    sentence = ("%s (%s)"):format(sentence, vim.trim(table.concat(words)))
  end
  outcome.complaint = sentence or outcome.complaint
end

---@async
---@param query skipfind.Query
---@param helds skipfind.Held[]
---@param outcome skipfind.Outcome It is filled in.
local function search(query, helds, outcome)
  local has_match = false
  for _, held in ipairs(helds) do
    held:catch_up()
    has_match = has_match
      or query.pattern_in(held.buffer):matches(held.text, 0, held.text.length)() ~= nil
  end
  if not has_match then
    library.attempt(explain_no_matches, query, #helds == 1 and helds[1] or nil, outcome)
    return
  end
  local handover = require("skipfind.handover").of(query, helds)
  local pattern = handover and handover.pattern
  if handover and handover.left > 0 then
    outcome.complaint = ("n and :s// leave out %d of the %d matches%s"):format(
      handover.left,
      handover.left + handover.taken,
      query.options.quickfix and "" or "; --quickfix lists them all"
    )
  elseif handover and handover.only_deletes then
    outcome.complaint = "Unless it deletes, :s// leaves out a match that starts where another ends"
  end
  if query.options.quickfix or not pattern then
    local quickfix = require("skipfind.quickfix")
    if not quickfix.fill(query, helds) then
      outcome.complaint = ("Only the first %d matches are listed"):format(quickfix.MOST_ENTRIES)
        .. (outcome.complaint and "; " .. outcome.complaint or "")
    end
    outcome.is_listed = true
  end
  outcome.pattern = pattern
  last_styled = query.options.any_style and { for_vim = pattern, pattern = query.pattern } or {}
end

---@param outcome skipfind.Outcome
local function show(outcome)
  if outcome.pattern then
    vim.fn.setreg("/", outcome.pattern)
    vim.fn.histadd("/", outcome.pattern)
    vim.v.searchforward = 1
    vim.v.hlsearch = 1
  else
    outcome.complaint = outcome.complaint or "Listed only: no Vim pattern has just these matches"
  end
  if outcome.is_listed then
    vim.cmd("botright copen")
  elseif outcome.pattern then
    vim.fn.search("", "s")
    vim.cmd("silent! normal! zv")
    require("skipfind.label").searched()
  end
  if outcome.suggestion then
    vim.fn.histadd(":", outcome.suggestion)
  end
  if outcome.complaint then
    complain(outcome.complaint)
  end
end

---What a search that goes on between keys depends on.
---@param helds skipfind.Held[]
---@return any[]
local function circumstances(helds)
  local versions = vim.tbl_map(function(held)
    local is_current = vim.api.nvim_buf_is_loaded(held.buffer) and held_of(held.buffer) == held
    return is_current and held.version
  end, helds)
  local place = { vim.api.nvim_get_current_buf(), vim.fn.getpos(".") }
  return { versions, place, vim.fn.getreg("/"), latest_run }
end

---With no needle, it asks for one.
---@param arguments string
function M.run(arguments)
  local may_go_on_when_idle = is_typed and vim.fn.getchar(1) == 0 and vim.fn.reg_executing() == ""
  is_typed, latest_run = false, latest_run + 1
  local query, problem = queries.read(arguments)
  if query and query.needle == "" then
    vim.api.nvim_feedkeys(":Skipfind " .. query.typed_options, "in", false)
    return
  end
  -- If this one is refused, is cancelled or has no pattern, :s// must not take an earlier search.
  vim.fn.setreg("/", "")
  if not query then
    complain(problem or "")
    return
  end
  local helds, outcome = texts_to_search(query), {}
  local work = coroutine.create(function()
    local _, failure = library.attempt(search, query, helds, outcome)
    outcome.complaint = failure and "The search failed: " .. failure or outcome.complaint
  end)
  if task.resume(work, may_go_on_when_idle and 4 * task.SLICE_MS or 0) then
    show(outcome)
    return
  end
  local at_start = circumstances(helds)
  vim.api.nvim_echo({ { "Searching…" } }, false, {})
  task.when_idle(function()
    if not vim.deep_equal(circumstances(helds), at_start) or vim.fn.mode(1) ~= "n" then
      if at_start[#at_start] == latest_run then
        vim.api.nvim_echo({ { outcome.complaint or "The search was cancelled" } }, false, {})
      end
    elseif task.resume(work, task.SLICE_MS) then
      vim.api.nvim_echo({}, false, {})
      show(outcome)
    else
      return false
    end
    return true
  end)
end

---@param arguments string
---@param namespace integer
function M.preview(arguments, namespace)
  local query = queries.read(arguments)
  if not query or query.needle == "" then
    return
  end
  is_typed = true
  vim.api.nvim_create_autocmd("CmdlineLeave", {
    group = vim.api.nvim_create_augroup("skipfind.command", {}),
    once = true,
    callback = function()
      is_typed = not vim.v.event.abort
    end,
  })
  require("skipfind.preview").show(query.pattern, namespace)
end

---@param match string
---@param new_text string
---@return string
function M.keep_case(match, new_text)
  local problem = library.load().problem
  if problem then
    error("skipfind: " .. problem, 0)
  end
  local styled = last_styled.for_vim == vim.fn.getreg("/") and last_styled.pattern
  local pattern = styled or require("skipfind.pattern").compile(match, 0)
  return pattern and pattern:in_case_of(match, new_text) or new_text
end

return M
