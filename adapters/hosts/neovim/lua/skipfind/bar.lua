-- What :Skipfind has from the library's find bar: how words become terms, and near misses.
local FLAGS = require("skipfind.flags")
local describe = require("skipfind.text").describe
local ffi = require("ffi")
local library = require("skipfind.library")
local task = require("skipfind.task")

local c, checked = library.calls, library.checked

local M = {}

local NEEDLE, FROM_CODE, NO_BOUND = 0, 1, ffi.cast("uint64_t", -1)
-- The first members of skf_bar_option, which are all uint32_t.
local NUMBER, FLAG, FLAG_WHEN_OFF = 1, 2, 3

local document = library.sized_struct([[
  uint32_t flags;
  uint64_t id;
  skipfind_nvim_span name, line_end, word_characters;
  uint64_t most_selections, most_new_units;
  const char* language;
]])
local effect = library.sized_struct([[
  uint32_t kind, flags, needs_answer, place, layer;
  uint64_t document, offset, total;
  skipfind_nvim_span text;
  const void *ranges, *terms, *changes, *rows;
  size_t count;
]])
local State = ffi.typeof([[const struct {
  uint32_t size, flags, query_flags, option_count;
  uint64_t row_count, current_row;
  struct { uint32_t code, reserved; uint64_t numbers[2]; const char* words[4]; } status, aside;
  const char* text;
  const struct { uint32_t on, in_use; }* options;
  skipfind_nvim_span needle;
}*]])

-- The bar's options that stand for a flag.
local options = {} ---@type {number: integer, flag: integer, is_reversed: boolean}[]
for index = 0, math.huge do
  local option = c.bar_option_at(index)
  if option == nil then
    break
  elseif option[FLAG] ~= 0 then
    local is_reversed = option[FLAG_WHEN_OFF] ~= 0
    table.insert(
      options,
      { number = option[NUMBER], flag = option[FLAG], is_reversed = is_reversed }
    )
  end
end

---@param bar any
---@return any
local function state_of(bar)
  return ffi.cast(State, c.bar_get_state(bar))
end

---@param needle string
---@param flags number
---@return any
local function new_bar(needle, flags)
  local handle = ffi.new("void*[1]")
  checked(c.bar_create(library.UTF8, handle))
  local bar = ffi.gc(handle[0], c.bar_destroy)
  -- To a bar, smart case is a way of ignoring case.
  flags = bit.band(flags, FLAGS.smart_case) ~= 0 and bit.bor(flags, FLAGS.ignore_case) or flags
  for _, option in ipairs(options) do
    local is_on = (bit.band(flags, option.flag) ~= 0) ~= option.is_reversed
    checked(c.bar_set_option(bar, option.number, is_on and 1 or 0, FROM_CODE))
  end
  checked(c.bar_set_text(bar, NEEDLE, { needle, #needle }, FROM_CODE))
  return bar
end

---@param bar any
---@return table<string, boolean> By the flag's name.
local function choices_of(bar)
  local toggles, choices = state_of(bar).options, {}
  for _, option in ipairs(options) do
    for name, flag in pairs(FLAGS) do
      if flag == option.flag then
        choices[name] = (toggles[option.number].on ~= 0) ~= option.is_reversed
      end
    end
  end
  return choices
end

---@param bar any
---@return table<string, boolean> The options of :Skipfind's that it changes.
local function accept_near_miss(bar)
  local before, changes = choices_of(bar), {}
  c.bar_accept_near_miss(bar)
  for name, is_on in pairs(choices_of(bar)) do
    if is_on ~= before[name] then
      changes[name] = is_on
    end
  end
  if changes.smart_case == false then
    changes.smart_case, changes.ignore_case = nil, true
  elseif changes.vim ~= nil then
    -- --vim brings --regex with it, and takes it away.
    changes.regex = not changes.vim or nil
  end
  return changes
end

---@param words string Spaces part them, and double quotes keep a phrase together.
---@return string? terms One a line. Nil if the words are not UTF-8.
function M.terms_of(words)
  local bar = library.attempt(new_bar, words, FLAGS.any_term)
  local terms = bar and state_of(bar).needle
  return terms and ffi.string(terms.data, terms.length)
end

---What to tell of a query that has found nothing.
---@async
---@param query skipfind.Query
---@param text skipfind.Text
---@return string? sentence A near miss or a hint, if there is one.
---@return table<string, boolean> changes The options that would find the near miss.
function M.explain(query, text)
  local bar = new_bar(query.needle, query.flags)
  document.id, document.most_selections, document.most_new_units = 1, NO_BOUND, NO_BOUND
  document.word_characters.data = query.word_characters
  document.word_characters.length = #query.word_characters
  checked(c.bar_set_document(bar, document))
  checked(c.bar_open(bar, 0))
  checked(c.bar_viewed(bar, nil, 0))
  repeat
    task.pause_if_due()
    local status = checked(c.bar_work(bar, describe(text), library.BUDGET_US))
    -- Nothing is drawn, and a needle from code asks for no answer.
    repeat
    until checked(c.bar_take(bar, effect)) ~= library.OK
  until status ~= library.PENDING

  local state = state_of(bar)
  local sentence = state.aside.code ~= 0 and ffi.string(state.text) or nil
  local changes = accept_near_miss(bar)
  c.bar_destroy(ffi.gc(bar, nil))
  return sentence, changes
end

return M
