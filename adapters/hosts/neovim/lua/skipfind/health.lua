local M = {}

function M.check()
  vim.health.start("skipfind")
  if vim.fn.has("nvim-0.10") == 0 then
    return vim.health.error("It needs Neovim 0.10 or later.")
  end
  local outcome = require("skipfind.library").load()
  if outcome.problem then
    return vim.health.error(outcome.problem)
  end
  local flags = require("skipfind.flags")
  local pattern = require("skipfind.pattern").compile([[\<caf.\>]], flags.regex + flags.vim)
  if pattern and pattern:find("un café", 0) == 3 then
    vim.health.ok("The library works: " .. outcome.path)
  else
    vim.health.error("The library does not read Vim's patterns: " .. outcome.path)
  end
  if not vim.o.shortmess:find("S") then
    vim.health.info("Neovim shows its own capped count too. :set shortmess+=S turns that off.")
  end
  if vim.o.inccommand == "" then
    vim.health.warn(":Skipfind has no preview while 'inccommand' is empty.")
  end
end

return M
