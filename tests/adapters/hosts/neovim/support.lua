-- Each test file is run by `nvim --clean -l FILE PLUGIN_FOLDER`.
local M = {
  folder = assert(_G.arg[1], "the plugin's folder is missing"),
  root = vim.fn.fnamemodify(_G.arg[0], ":p:h:h:h:h:h"),
}

vim.opt.runtimepath:prepend(M.folder)
vim.cmd.runtime("plugin/skipfind.lua")
vim.o.swapfile, vim.o.report = false, 1e9
vim.opt.shortmess:append("sSF")

local failures = 0

function M.test(name, body)
  if not name:find(vim.env.ONLY or "", 1, true) then
    return
  end
  vim.cmd("silent! %bwipeout! | set ignorecase& smartcase& magic& cpoptions& iskeyword&")
  local passed, problem = xpcall(body, debug.traceback)
  io.write(passed and "ok   " or "FAIL ", name, "\n", passed and "" or problem .. "\n")
  failures = failures + (passed and 0 or 1)
end

function M.finish()
  os.exit(failures == 0 and 0 or 1)
end

function M.equal(got, expected, about)
  if not vim.deep_equal(got, expected) then
    error(("%s: got %s, expected %s"):format(about, vim.inspect(got), vim.inspect(expected)), 2)
  end
end

function M.fill(lines)
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
end

function M.lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

function M.count_by_vim(pattern)
  local is_valid, count =
    pcall(vim.fn.searchcount, { pattern = pattern, maxcount = 0, timeout = 0 })
  count = is_valid and count or {}
  return { current = count.current or 0, total = count.total or 0, incomplete = 0 }
end

function M.among(list)
  return list[math.random(#list)]
end

function M.made_up_lines(count, parts)
  local lines = {}
  for number = 1, count do
    local line = {}
    for place = 1, math.random(0, 9) do
      line[place] = M.among(parts)
    end
    lines[number] = table.concat(line)
  end
  return lines
end

local ATOMS = vim.split(
  [=[a a b A é _ 1 . . \w \W \s \S \d \a \u \l \k \K \h [ab] [^a] [a-é] []a] [[:alpha:]] \. ]=]
    .. [=[\%x61 \%[ab] - ( + { | 京 に \r]=],
  " "
)
local ZERO_WIDTH = vim.split([[^ $ \< \> \< \> \zs \ze \_^ \_$ \c \C \v \m \M \V]], " ")
local MULTIS = vim.split([[* * \+ \+ \= \? \{2} \{,2} \{-} \{-1,} \{1,2} \@= \@! \@<= \@<!]], " ")

function M.made_up_pattern(more_atoms, depth)
  local parts = {}
  for place = 1, math.random(4) do
    local kind = math.random(12)
    local part = M.among(kind == 3 and more_atoms and more_atoms or ATOMS)
    if kind <= 2 and (depth or 0) < 2 then
      part = M.among({ [[\(]], [[\%(]] })
        .. M.made_up_pattern(more_atoms, (depth or 0) + 1)
        .. [[\)]]
    end
    if kind >= 11 then
      part = M.among(ZERO_WIDTH)
    elseif math.random(3) == 1 then
      part = part .. M.among(MULTIS)
    end
    parts[place] = (place > 1 and math.random(7) == 1 and M.among({ [[\|]], [[\|]], [[\&]] }) or "")
      .. part
  end
  return table.concat(parts)
end

M.PLAIN_PARTS =
  { "a", "a", "b", "ab", "A", " ", " ", "é", "É", "1", "_", "-", ".", "京", "に", "\r", "(" }

---Another Neovim with the plugin, which takes keys as a user's.
function M.start_child(...)
  local command = {
    vim.v.progpath,
    "--clean",
    "-n",
    "--embed",
    "--headless",
    "--cmd",
    "set rtp^=" .. M.folder,
    ...,
  }
  local channel = vim.fn.jobstart(command, { rpc = true })
  local child = {}
  function child.lua(code, ...)
    return vim.rpcrequest(channel, "nvim_exec_lua", code, { ... })
  end
  function child.keys(keys)
    vim.rpcrequest(channel, "nvim_input", keys)
  end
  function child.expect(expression, expected)
    local got
    vim.wait(20000, function()
      got = child.lua("return " .. expression)
      return vim.deep_equal(got, expected)
    end, 10)
    M.equal(got, expected, expression)
  end
  function child.stop()
    vim.fn.jobstop(channel)
  end
  return child
end

return M
